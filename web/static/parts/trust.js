// A source's trust, in brief.
import { h } from "../lib/dom.js";
import { count, outOf100 } from "../lib/format.js";
import { sourceLink } from "./articles.js";
import { meter } from "./charts.js";
import { note, tag } from "./layout.js";
import { badge } from "./verdicts.js";

export const STANDING = "domain trusted satire factChecker imitates { domain } trust { score articleCount decidedCount }";

export const trustMeter = (trust) =>
  trust ? meter(trust.score, `Trust ${outOf100(trust.score)} / 100`) : note("No record yet");

export function restsOn(trust) {
  if (!trust) return null;
  if (!trust.articleCount) return "None of its articles counts yet.";
  const decided = trust.decidedCount ? `, ${trust.decidedCount} decided by people` : "";
  return `${count(trust.articleCount, "article")} on record${decided}.`;
}

export const marks = ({ trusted, satire, factChecker, imitates }) =>
  h("p", { class: "marks" },
    trusted && badge("REAL", "Trusted"),
    satire && tag("Satire"),
    factChecker && tag("Approved fact-checker"),
    imitates && [badge("FAKE", "Look-alike"), h("span", { class: "note" }, "Its name resembles ", sourceLink(imitates))]);
