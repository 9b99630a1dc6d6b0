// GraphQL over HTTP. Every failure is an Error whose message can be shown.
import { setSession, token } from "./session.js";

const UNREACHABLE = "The server cannot be reached. Check your connection and try again.";

async function post(query, variables, bearer) {
  const headers = { "content-type": "application/json" };
  if (bearer) headers.authorization = `Bearer ${bearer}`;
  try {
    const body = JSON.stringify({ query, variables });
    return await (await fetch("/graphql", { method: "POST", headers, body })).json();
  } catch (cause) {
    throw new Error(UNREACHABLE, { cause });
  }
}

export async function ask(query, variables = {}) {
  const bearer = token();
  const { data, errors: [error] = [] } = await post(query, variables, bearer);
  if (bearer && error?.extensions?.code === "UNAUTHENTICATED") {
    // The token has expired or is void. Reading goes on without it.
    if (token() === bearer) setSession(null);
    return ask(query, variables);
  }
  if (error || !data) throw new Error(error?.message ?? UNREACHABLE);
  return data;
}

/** Calls one mutation. `given` maps each argument to its GraphQL type and its value. */
export async function mutate(name, given = {}, selection = "") {
  const entries = Object.entries(given);
  const list = (write) => (entries.length ? `(${entries.map(write).join(", ")})` : "");
  const declared = list(([key, [type]]) => `$${key}: ${type}`);
  const passed = list(([key]) => `${key}: $${key}`);
  const query = `mutation ${declared} { ${name}${passed} { errors { code message } ${selection} } }`;
  const variables = Object.fromEntries(entries.map(([key, [, value]]) => [key, value]));
  const payload = (await ask(query, variables))[name];
  const [error] = payload.errors;
  // A wrong password has the same code as a void token. Asking tells them apart.
  if (error?.code === "UNAUTHENTICATED" && token()) await ask("{ me { id } }");
  if (error) throw new Error(error.message);
  return payload;
}
