// What reviewers and admins can do with the article in front of them.
import { ask } from "../../lib/api.js";
import { fill, h } from "../../lib/dom.js";
import { shortened } from "../../lib/format.js";
import { go } from "../../lib/router.js";
import { isAdmin } from "../../lib/session.js";
import { CHECK, check } from "../../parts/checks.js";
import { checkbox, form, input } from "../../parts/forms.js";
import { card, more, note, rows } from "../../parts/layout.js";
import { MATCH_DECISIONS, articleRemoval, articleReview, decideMatch, matchDecision, newFactCheck, reviewWithdrawal } from "../../parts/reviewing.js";
import { toast } from "../../parts/states.js";

export const DESK = `matches: factChecks(first: 10, includeRejected: true) { decision factCheck { ${CHECK} } }`;
const SEARCH = `query($search: String) { factChecks(filter: {search: $search}, first: 5) { nodes { ${CHECK} } } }`;
const DECIDED = { CONFIRMED: "Confirmed by a reviewer", REJECTED: "Rejected by a reviewer" };

function attaching(article, done) {
  const found = h("div");
  const row = (each) => [check(each), matchDecision(article, each, done, { CONFIRMED: "Attach it" })];
  const search = form(input("Words of the claim", "search", { type: "search", required: true }), "Find", async ({ search }) => {
    fill(found, rows((await ask(SEARCH, { search })).factChecks.nodes, row, "No fact-check has all these words."));
  }, { quiet: true, keep: true });
  return [search, found];
}

function adding(article, done) {
  const attach = checkbox("This article makes that claim", "attach");
  attach.querySelector("input").defaultChecked = true;
  return newFactCheck(article.title ?? shortened(article.text, 300), async (factCheck, values) => {
    if (values.attach) await decideMatch(article, factCheck, "CONFIRMED");
    done();
  }, attach);
}

export function desk(article, refresh) {
  const saved = (message) => () => {
    toast(message);
    refresh();
  };
  const decided = saved("Your decision is saved.");
  const match = ({ decision, factCheck }) =>
    [check(factCheck, DECIDED[decision]), matchDecision(article, factCheck, decided, decision ? { undo: "Undo the decision" } : MATCH_DECISIONS)];
  const [matches, withdrawal] = [h("div"), h("div")];
  const element = card("Review",
    note("A review decides the verdict for every reader."),
    articleReview(article, saved("Your review is published.")),
    withdrawal,
    more("Confirm or reject its matches", matches),
    more("Attach a fact-check", attaching(article, decided)),
    more("Add a fact-check of its claim", adding(article, saved("The fact-check is added."))),
    isAdmin() && articleRemoval(article, () => {
      toast("The article is removed.");
      go("/feed");
    }));
  element.classList.add("desk");
  let shown;
  function update({ reviews, matches: found }) {
    const next = JSON.stringify([reviews, found]);
    if (next === shown) return;
    shown = next;
    fill(matches, rows(found, match, "It matches no fact-check."));
    fill(withdrawal, reviews.length > 0 && reviewWithdrawal(article, saved("The review is withdrawn.")));
  }
  return { element, update };
}
