// Source: one site's trust, checks, articles and network.
import { ask } from "../lib/api.js";
import { fill, h, outsideLink } from "../lib/dom.js";
import { count, onOneScale, outOf100, when } from "../lib/format.js";
import { mayReview } from "../lib/session.js";
import { ROW, articleRow } from "../parts/articles.js";
import { trustChart } from "../parts/charts.js";
import { card, columns, figures, heading, meta, note, page, rows } from "../parts/layout.js";
import { networkPicture } from "../parts/network.js";
import { sourceRating } from "../parts/reviewing.js";
import { PAGE_INFO, deadEnd, load, paged, toast } from "../parts/states.js";
import { STANDING, marks, restsOn, trustMeter } from "../parts/trust.js";
import { badge } from "../parts/verdicts.js";

const SOURCE = `query($domain: String!) { source(domain: $domain) {
  ${STANDING}
  trust { expertise goodwill coherence }
  topics { topic { name } trust { score articleCount } }
  trustHistory { at score }
  ratings { origin scope value satire explanation at }
  checks { kind result explanation }
} }`;
const ARTICLES = `query($domain: String!, $after: String) {
  source(domain: $domain) { articles(first: 10, after: $after) { nodes { ${ROW} } ${PAGE_INFO} } }
}`;
const NETWORK = `query($domain: String!) { sourceNetwork(domain: $domain, limit: 14) {
  nodes { id kind name trust cluster } edges { kind start end count } truncated
} }`;
const CHECKS = { RATED: "Rating", LOOK_ALIKE: "Name", ADDRESS: "Hosting", HEADLINE: "Headlines", AUTHOR: "Authors", CONTENT: "Reviewed articles" };
const RESULTS = { PASSED: ["REAL", "Passed"], FAILED: ["FAKE", "Failed"], UNKNOWN: ["NOT_ENOUGH_EVIDENCE", "Unknown"] };

const check = ({ kind, result, explanation }) =>
  h("div", { class: "split" }, h("div", {}, h("h3", {}, CHECKS[kind]), note(onOneScale(explanation))), badge(...RESULTS[result]));

const topic = ({ topic: { name }, trust }) => [meta(h("strong", {}, name), count(trust.articleCount, "article")), trustMeter(trust)];

const rating = ({ origin, scope, value, satire, explanation, at }) => [
  explanation && h("p", { dir: "auto" }, explanation),
  meta(value != null && h("strong", {}, `${outOf100(value)} / 100`), satire && "Satire", origin === "reviewer" ? "A reviewer" : origin, scope, when(at)),
];

function overall(trust) {
  if (!trust) return note("Nothing is known of this site yet, which is no reason to doubt it.");
  const parts = Object.entries({ "Focus and wording": trust.expertise, "Most read articles": trust.goodwill, "Newest articles": trust.coherence })
    .filter(([, value]) => value != null);
  return [
    h("p", { class: "big" }, outOf100(trust.score), h("small", {}, " / 100")),
    note(restsOn(trust)),
    parts.length > 0 && [
      figures(parts.map(([name, value]) => [name, `${outOf100(value)} / 100`])),
      note("These are the parts of its record: how it writes on its usual topics, and how well its most read and its newest articles held up."),
    ],
  ];
}

function browserLink(site, domain) {
  const cypher = `MATCH (s:Source {domain: ${JSON.stringify(domain)}}) OPTIONAL MATCH path = (s)--() RETURN s, path LIMIT 100`;
  const address = `${site.neo4jBrowserUrl}&cmd=edit&arg=${encodeURIComponent(cypher)}`;
  return site.neo4jBrowserUrl && h("p", {}, outsideLink(address, "Open in Neo4j Browser"));
}

function profile(source, site, rated) {
  const { domain, trustHistory } = source;
  const getPage = async (after) => (await ask(ARTICLES, { domain, after })).source.articles;
  const network = load(() => ask(NETWORK, { domain }), ({ sourceNetwork }) => networkPicture(sourceNetwork));
  return page(
    heading(domain, marks(source)),
    h("div", { class: "thirds" },
      card("Trust", overall(source.trust)),
      card("Over time", trustHistory.length ? trustChart(trustHistory) : note("Its trust has not changed yet.")),
      card("By topic", rows(source.topics, topic, "It has no record on any topic yet."))),
    columns([
      card("Network", network, browserLink(site, domain)),
      card("Articles", paged(getPage, articleRow, "None of its articles has been checked.")),
    ], [
      card("Warning signs", rows(source.checks, check)),
      card("Ratings", rows(source.ratings, rating, "Nobody has rated it."), mayReview() && sourceRating(source, rated)),
    ]));
}

export function sourceView({ key: domain, entitle, site }) {
  entitle(domain);
  const element = h("div");
  const rated = () => {
    toast("Your rating is published.");
    draw();
  };
  const draw = () => fill(element, load(() => ask(SOURCE, { domain }), ({ source }) =>
    source ? profile(source, site, rated) : deadEnd("No such source", "That is not the address of a site.", "/sources", "See all sources")));
  return draw();
}
