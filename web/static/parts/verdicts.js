// The words and signs for a verdict. Each colour comes with a shape and a word.
import { h, svg } from "../lib/dom.js";

export const LABELS = {
  REAL: "Real",
  UNCERTAIN: "Uncertain",
  FAKE: "Fake",
  NOT_ENOUGH_EVIDENCE: "Not enough evidence",
};
export const CHOICES = { REAL: "Real", UNCERTAIN: "Uncertain", FAKE: "Fake" };
export const DECIDERS = {
  REVIEW: "Reviewed",
  FACT_CHECK: "Fact-checked",
  CROWD: "Decided by readers",
  MODEL: "Estimate",
};
const SIGNS = {
  REAL: "M6.5 12.5l3.7 3.7 7.3-8",
  UNCERTAIN: "M9 9a3 3 0 1 1 4.6 2.5c-1 .7-1.6 1.2-1.6 2.3M12 17.5v.1",
  FAKE: "M8 8l8 8M16 8l-8 8",
  NOT_ENOUGH_EVIDENCE: "M7.5 12h9",
};

export const tone = (label) => `is-${label.toLowerCase().replaceAll("_", "-")}`;

export const sign = (label) =>
  svg("svg", { class: `sign ${tone(label)}`, viewBox: "0 0 24 24", "aria-hidden": "true" },
    svg("circle", { cx: 12, cy: 12, r: 12 }),
    svg("path", { d: SIGNS[label] }));

export function verdictName({ label, basis }) {
  const estimated = basis === "MODEL" && ["REAL", "FAKE"].includes(label);
  return estimated ? `Likely ${LABELS[label].toLowerCase()}` : LABELS[label];
}

export const badge = (label, text = LABELS[label]) => h("span", { class: `badge ${tone(label)}` }, sign(label), text);
export const verdictBadge = (verdict) => badge(verdict.label, verdictName(verdict));

/** One sentence that says who decided, and how sure that is. */
export function whoDecided({ label, basis }, checked) {
  const settled = label !== "UNCERTAIN";
  const finding = label.toLowerCase();
  switch (basis) {
    case "REVIEW":
      return settled
        ? `A review found this ${finding}, which is the firmest verdict given here.`
        : "A review found that this is partly true or cannot be settled.";
    case "FACT_CHECK":
      return settled
        ? `People have already checked this claim and found it ${finding}. The verdict is as sure as their check.`
        : "People have already checked this claim, with mixed findings.";
    case "CROWD":
      return `Established readers agree that this is ${finding}, but no reviewer has confirmed it.`;
    case "MODEL":
      if (checked && label === "FAKE" && checked.kind === "SAME_CLAIM" && checked.factCheck.label === "FAKE") {
        return "It seems to repeat a claim that was found false. A model made this match, and it can be wrong.";
      }
      if (checked) return "The fact-check above does not settle this text itself, so this is a model’s estimate.";
      return settled
        ? "This is a model’s estimate, and it can be wrong: nobody has checked the facts."
        : "The model’s signals are weak or disagree, and nobody has settled the facts.";
    default:
      if (checked) return "The fact-check above is about the claim. There is too little to judge this text itself by.";
      return "Nobody has checked this, and there is too little in it for an estimate.";
  }
}
