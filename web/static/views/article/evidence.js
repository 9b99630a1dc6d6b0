// What is known from outside the text: fact-checks, references and the publisher.
import { h, outsideLink } from "../../lib/dom.js";
import { articlePath } from "../../lib/router.js";
import { sourceLink } from "../../parts/articles.js";
import { CHECK, check } from "../../parts/checks.js";
import { more, note, rows } from "../../parts/layout.js";
import { marks, restsOn, trustMeter } from "../../parts/trust.js";
import { badge, verdictBadge } from "../../parts/verdicts.js";

export const FACT_CHECKS = `factChecks { kind stance factCheck { ${CHECK} } }`;
export const LINKS = "links { url source { domain } article { id verdict { label basis } } }";
export const CLAIMS = "claims { text support reference { text title url } }";

const MATCHES = { COPY: "Nearly the same words", SAME_CLAIM: "The same claim, reworded", RELATED: "Not counted" };
const STANCES = { CONTRADICTS: "The text says the opposite", NEUTRAL: "The text may not assert it" };
const SUPPORT = { SUPPORTED: ["REAL", "Supported"], REFUTED: ["FAKE", "Contradicted"] };

const match = ({ kind, stance, factCheck }) => check(factCheck, STANCES[stance], MATCHES[kind]);

/** Unsure ones are folded away, or their rating would be taken for this text's. */
export function factChecks({ matches, checked }) {
  const isClose = ({ kind, factCheck }) => kind !== "RELATED" || factCheck.id === checked?.factCheck.id;
  const { close = checked ? [checked] : [], related } = Object.groupBy(matches, (each) => (isClose(each) ? "close" : "related"));
  return [
    rows(close, match, "No stored fact-check matches this text. That does not make it true."),
    related && more("Possibly related fact-checks", rows(related, match)),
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

/** An address is shown and not linked, since it may be a scam's. */
const link = ({ url, source, article }) =>
  h("div", { class: "split" },
    h("div", {}, h("p", { class: "title" }, sourceLink(source)), h("p", { class: "note" }, url)),
    article && h("a", { href: articlePath(article.id) }, verdictBadge(article.verdict)));

export const links = (all) => rows(all, link);
