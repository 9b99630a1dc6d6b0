// Whose fact-checks count, and what their ratings mean.
import { ask, mutate } from "../../lib/api.js";
import { fill, h } from "../../lib/dom.js";
import { count } from "../../lib/format.js";
import { sourceLink } from "../../parts/articles.js";
import { form, input } from "../../parts/forms.js";
import { card, columns, meta, note, rows } from "../../parts/layout.js";
import { checkerApproval } from "../../parts/reviewing.js";
import { PAGE_INFO, load, paged, toast } from "../../parts/states.js";

const WAITING = "{ reviewQueue(kinds: [CHECKER], first: 50) { reason source { domain } } }";
const APPROVED = `query($after: String) {
  sources(filter: {factChecker: true}, after: $after) { nodes { domain approvedBecause } ${PAGE_INFO} }
}`;
const UNKNOWN = "{ unknownRatings(first: 50) { publisher rating count } }";
const MEANINGS = { FAKE: "It means false", UNCERTAIN: "Mixed", REAL: "It means true" };

/** An element that is drawn anew after each decision. */
function redrawn(draw) {
  const element = h("div");
  const done = () => {
    toast("Your decision is saved.");
    fill(element, draw(done));
  };
  return fill(element, draw(done));
}

export const checkers = () => redrawn((done) => {
  const approve = async (domain, approved) => {
    await mutate("approveFactChecker", { domain: ["String!", domain], approved: ["Boolean!", approved] });
    done();
  };
  const waiting = ({ source, reason }) => [h("p", { class: "title" }, sourceLink(source)), note(reason), checkerApproval(source, done)];
  const approved = (source) => [
    h("p", { class: "title" }, sourceLink(source)),
    note(source.approvedBecause ?? "A reviewer approved it."),
    form([], { yes: "Take the approval back" }, () => approve(source.domain, false)),
  ];
  return columns([
    card("Waiting for approval",
      note("Anyone can publish a fact-check. Those from a subscription count only if their site is approved."),
      load(() => ask(WAITING), ({ reviewQueue }) => rows(reviewQueue, waiting, "No checker is waiting."))),
    card("Approved", paged(async (after) => (await ask(APPROVED, { after })).sources, approved, "No checker is approved.")),
  ], card("Approve another site", form(input("Its domain", "domain", { required: true }), "Approve", ({ domain }) => approve(domain, true))));
});

export const unknownRatings = () => redrawn((done) => {
  const row = ({ publisher, rating, count: uses }) => [
    h("p", { class: "title", dir: "auto" }, h("q", {}, rating)),
    meta(publisher ?? "No publisher", count(uses, "fact-check")),
    form([], MEANINGS, async ({ choice }) => {
      await mutate("mapRating", { input: ["MapRatingInput!", { publisher, rating, label: choice }] });
      done();
    }),
  ];
  return card("Ratings that were not understood",
    note("A fact-check with such a rating decides nothing. Say once what its publisher means by it."),
    load(() => ask(UNKNOWN), (found) => rows(found.unknownRatings, row, "Every rating is understood.")));
});
