// Everything that the extension ever sends. Only the two voting calls take a token.

import { ask } from "./graphql.js";

const ERRORS = "errors { code message }";
const CHECK = "claim url rating publisher publishedAt";
const ANSWER = `title verdict { label basis reasons }
  checkedClaim { kind stance sentence factCheck { ${CHECK} } disagreeing { ${CHECK} } }`;
const ARTICLE = `id source { domain } ${ANSWER} consensus { total shares { choice count } }`;
const VOTED = `{ article { ${ARTICLE} ownVote { choice } } ${ERRORS} }`;

export const greet = (server) => ask("{ topics { slug } }", {}, { server });

export const lookUp = (url) => ask(`query($url: String) { article(url: $url) { ${ARTICLE} } }`, { url });

export const check = (input) =>
  ask(`query($input: SubmitArticleInput!) { check(input: $input) { ${ANSWER} article { ${ARTICLE} } } }`, { input });

export async function submit(input) {
  const query = `mutation($input: SubmitArticleInput!) {
    submitArticle(input: $input) { article { ${ARTICLE} } ${ERRORS} } }`;
  return (await ask(query, { input })).article;
}

export function sourcesOf(domains) {
  const query = `query($domains: [String!]!) { sourcesByDomain(domains: $domains) {
    domain trusted satire imitates { domain } trust { score } } }`;
  return ask(query, { domains });
}

export function logIn(username, password) {
  const query = `mutation($input: CredentialsInput!) {
    login(input: $input) { token user { username } ${ERRORS} } }`;
  return ask(query, { input: { username, password } });
}

export async function castVote(articleId, choice, token) {
  const query = `mutation($input: CastVoteInput!) { castVote(input: $input) ${VOTED} }`;
  return (await ask(query, { input: { articleId, choice } }, { token })).article;
}

export async function retractVote(articleId, token) {
  const query = `mutation($articleId: ID!) { retractVote(articleId: $articleId) ${VOTED} }`;
  return (await ask(query, { articleId }, { token })).article;
}
