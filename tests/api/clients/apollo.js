// Asks one query twice as a persisted query, and prints each request and answer.
import { createHash } from "node:crypto";
import { ApolloClient, HttpLink, InMemoryCache, gql } from "@apollo/client";
import { PersistedQueryLink } from "@apollo/client/link/persisted-queries";

const seen = [];
const sha256 = (text) => createHash("sha256").update(text).digest("hex");
const http = new HttpLink({
  uri: process.argv[2],
  fetch(url, options) {
    seen.push(options.method);
    return fetch(url, options);
  },
});
for (const byGet of [false, true]) {
  const link = new PersistedQueryLink({ sha256, useGETForHashedQueries: byGet }).concat(http);
  const client = new ApolloClient({ link, cache: new InMemoryCache() });
  const query = gql`query ${byGet ? "ByGet" : "ByPost"} { topics { slug } }`;
  for (const _ of [1, 2]) seen.push((await client.query({ query, fetchPolicy: "no-cache" })).data.topics.length);
}
console.log(JSON.stringify(seen));
