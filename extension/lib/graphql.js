// One request to the user's server.

import { loadSettings } from "./settings.js";

// The browser stops a service worker whose request takes 30 seconds.
const PATIENCE_MS = 28_000;

class Refusal extends Error {
  constructor(message, code) {
    super(message);
    this.code = code;
  }
}

/** The value of the operation's one field. Throws a Refusal whose message is for people. */
export async function ask(query, variables, { token, server } = {}) {
  server ??= (await loadSettings()).server;
  if (!server) throw new Refusal("No server is set. Choose one in the settings.");
  const response = await post(server, { query, variables }, token);
  const reply = await response.json().catch(() => null);
  const [value] = Object.values(reply?.data ?? {});
  const error = reply?.errors?.[0] ?? value?.errors?.[0];
  if (error?.message) throw new Refusal(error.message, error.code ?? error.extensions?.code);
  if (value === undefined) {
    throw new Refusal(`${server} did not answer as Newsweave does (status ${response.status}).`);
  }
  return value;
}

async function post(server, body, token) {
  try {
    return await fetch(`${server}/graphql`, {
      method: "POST",
      headers: { "content-type": "application/json", ...(token && { authorization: `Bearer ${token}` }) },
      body: JSON.stringify(body),
      credentials: "omit",
      redirect: "error",
      referrerPolicy: "no-referrer",
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
  } catch {
    throw new Refusal(`${server} is not answering. See that it runs, and that the settings have its address.`);
  }
}
