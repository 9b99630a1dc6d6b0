// What is known from outside the text: fact-checks, references and the publisher.
import { h, outsideLink } from "../../lib/dom.js";
import { when } from "../../lib/format.js";
import { sourceLink } from "../../parts/articles.js";
import { meta, more, note, rows } from "../../parts/layout.js";
import { marks, restsOn, trustMeter } from "../../parts/trust.js";
import { badge } from "../../parts/verdicts.js";

export const FACT_CHECKS = "factChecks { kind stance factCheck { claim title url rating label publisher publishedAt approved } }";
export const CLAIMS = "claims { text support reference { text title url } }";

const MATCHES = { COPY: "Nearly the same words", SAME_CLAIM: "The same claim, reworded", RELATED: "Only related, so not counted" };
const STANCES = { CONTRADICTS: "The text says the opposite", NEUTRAL: "The text takes no side, so not counted" };
const SUPPORT = { SUPPORTED: ["REAL", "Supported"], REFUTED: ["FAKE", "Contradicted"] };

function match({ kind, stance, factCheck: { claim, title, url, rating, label, publisher, publishedAt, approved } }) {
  return h("div", { class: "split" },
    h("div", {},
      h("p", { class: "title" }, outsideLink(url, title ?? "A fact-check")),
      h("p", { dir: "auto" }, "Claim: ", h("q", {}, claim)),
      meta(publisher, publishedAt && when(publishedAt), MATCHES[kind], STANCES[stance], !approved && "Publisher not approved, so not counted")),
    badge(label ?? "NOT_ENOUGH_EVIDENCE", rating ?? "Not rated"));
}

/** Related ones are folded away, or their rating would be taken for this text's. */
export function factChecks(matches) {
  const { close = [], related } = Object.groupBy(matches, ({ kind }) => (kind === "RELATED" ? "related" : "close"));
  return [
    rows(close, match, "No stored fact-check matches this text. That does not make it true."),
    related && more("Fact-checks of other claims that may be related", rows(related, match)),
  ];
}

const claim = ({ text, support, reference }) =>
  h("div", { class: "split" },
    h("div", {}, h("q", {}, text), reference && note(outsideLink(reference.url, reference.title ?? "Reference"), ": ", reference.text)),
    badge(...SUPPORT[support]));

export function claims(all) {
  const settled = all.filter(({ support }) => support in SUPPORT);
  return settled.length > 0 && [h("h3", {}, "Sentences that a model compared with references"), rows(settled, claim)];
}

export function publisher({ source, claimedUrl }) {
  if (source) {
    return [h("p", { class: "title" }, sourceLink(source)), marks(source), trustMeter(source.trust), note(restsOn(source.trust))];
  }
  return claimedUrl
    ? note("Its sender says that it is from ", outsideLink(claimedUrl), ". That is not confirmed.")
    : note("Nobody is known to have published this. If you have a link, check that too.");
}
