// Prints what Relay's store gives back for the compiled query.
import relay from "relay-runtime";
import query from "./queries/__generated__/NetworkQuery.graphql.js";

const headers = { "content-type": "application/json" };
const network = relay.Network.create(async ({ text }) =>
  (await fetch(process.argv[2], { method: "POST", headers, body: JSON.stringify({ query: text }) })).json());
const environment = new relay.Environment({ network, store: new relay.Store(new relay.RecordSource()) });

console.log(JSON.stringify(await relay.fetchQuery(environment, query, {}).toPromise()));
