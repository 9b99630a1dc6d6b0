// The list of sources.
import { ask } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { remember } from "../lib/router.js";
import { sourceLink } from "../parts/articles.js";
import { filters, input, select } from "../parts/forms.js";
import { card, heading, note, page } from "../parts/layout.js";
import { PAGE_INFO, paged } from "../parts/states.js";
import { STANDING, marks, restsOn, trustMeter } from "../parts/trust.js";

const SOURCES = `query($search: String, $order: SourceOrder!, $after: String) {
  sources(filter: {search: $search}, orderBy: $order, after: $after) { nodes { ${STANDING} } ${PAGE_INFO} }
}`;
const ORDERS = { "": "Most trusted", LEAST_TRUSTED: "Least trusted", MOST_ARTICLES: "Most articles" };

const row = (source) =>
  h("div", { class: "split" },
    h("div", {}, h("div", { class: "marks" }, h("p", { class: "title" }, sourceLink(source)), marks(source)), note(restsOn(source.trust))),
    trustMeter(source.trust));

function results({ search, order }) {
  const domain = search.trim();
  const getPage = async (after) => (await ask(SOURCES, { search: domain || null, order: order || "MOST_TRUSTED", after })).sources;
  const nothing = domain.includes(".")
    ? ["No stored source matches. See what can be said of ", sourceLink({ domain }), "."]
    : "No source was found. A site appears here once a link to it has been checked.";
  return paged(getPage, row, nothing);
}

export function sourcesView({ entitle, query }) {
  entitle("Sources");
  const list = h("div");
  const fields = [
    input("Search", "search", { type: "search", value: query.get("search"), placeholder: "Part of a domain" }),
    select("Order", "order", ORDERS, query.get("order")),
  ];
  const search = filters(fields, (values) => {
    remember(values);
    fill(list, results(values));
  });
  return page(heading("Sources", note("Trust comes from reviewers’ ratings and from each site’s record.")), card("Sites", search, list));
}
