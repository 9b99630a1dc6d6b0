// Print each verdict event, and resume after a break.
// Usage: node dist/client.js ws://127.0.0.1:8000/graphql [CURSOR]
import { setTimeout as sleep } from "node:timers/promises";
import { createClient } from "graphql-ws";
import WebSocket from "ws";
import { FOLLOW, type FollowSubscription, type FollowSubscriptionVariables } from "./generated.js";

const [url = "ws://127.0.0.1:8000/graphql", after] = process.argv.slice(2);
const variables: FollowSubscriptionVariables = { after };
// The library's own retries would subscribe again with the cursor that we began with.
const client = createClient({ url, webSocketImpl: WebSocket, retryAttempts: 0 });

type Errors = readonly { message: string; extensions?: { code?: unknown } }[];

async function follow(): Promise<void> {
  const results = client.iterate<FollowSubscription>({ query: FOLLOW, variables });
  for await (const { data, errors } of results) {
    if (!data) throw errors;
    const { cursor, cause, article, current } = data.verdictUpdated;
    console.log(JSON.stringify({ cursor, cause, articleId: article?.id, label: current.label }));
    variables.after = cursor;
  }
}

for (;;) {
  try {
    await follow();
  } catch (error) {
    const [refusal]: Errors = Array.isArray(error) ? error : [];
    console.error(refusal?.message ?? "The connection is down.");
    if (refusal?.extensions?.code === "INVALID") process.exit(1);
  }
  await sleep(1000);
}
