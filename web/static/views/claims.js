// The list of fact-checks.
import { ask } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { claimPath, go, remember } from "../lib/router.js";
import { mayReview } from "../lib/session.js";
import { CHECK, check } from "../parts/checks.js";
import { filters, input, select } from "../parts/forms.js";
import { card, heading, more, note, page } from "../parts/layout.js";
import { newFactCheck } from "../parts/reviewing.js";
import { paged } from "../parts/states.js";

const CHECKS = `query($filter: FactCheckFilter, $after: String) {
  factChecks(filter: $filter, after: $after) { nodes { ${CHECK} withdrawn } pageInfo { hasNextPage endCursor } }
}`;
const FINDINGS = { "": "Any", FAKE: "False", UNCERTAIN: "Mixed", REAL: "True" };
const STATES = { "": "All in force", counted: "Those that count", unapproved: "Not approved", withdrawn: "Withdrawn" };

function results({ search, label, state }) {
  const approved = { counted: true, unapproved: false }[state];
  const filter = { search: search.trim() || null, labels: label ? [label] : null, approved, withdrawn: state === "withdrawn" };
  const getPage = async (after) => (await ask(CHECKS, { filter, after })).factChecks;
  return paged(getPage, (each) => check(each, each.withdrawn && "Withdrawn"), "No fact-check was found.");
}

export function claimsView({ entitle, query }) {
  entitle("Fact-checks");
  const list = h("div");
  const search = filters([
    input("Search", "search", { type: "search", value: query.get("search"), placeholder: "Words of the claim" }),
    select("Finding", "label", FINDINGS, query.get("label")),
    select("Show", "state", STATES, query.get("state")),
  ], (values) => {
    remember(values);
    fill(list, results(values));
  });
  return page(
    heading("Fact-checks", note("Claims that someone has checked, the latest first. Open one to see how it spread.")),
    card("Checked claims", mayReview() && more("Add a fact-check", newFactCheck("", ({ id }) => go(claimPath(id)))), search, list));
}
