// The traffic light, and the signals behind it.
import { h, withLinks } from "../../lib/dom.js";
import { onOneScale, outOf100 } from "../../lib/format.js";
import { balance, meter } from "../../parts/charts.js";
import { CHECK, check, matchedWords } from "../../parts/checks.js";
import { more, note, rows, tag } from "../../parts/layout.js";
import { sign, tone, verdictName, whoDecided } from "../../parts/verdicts.js";

export const VERDICT = "verdict { label basis score reasons signals { kind value weight explanation } }";
export const CHECKED = `checkedClaim { kind stance sentence addsClaims decision factCheck { ${CHECK} } disagreeing { ${CHECK} } }`;

const SIGNALS = {
  MESSAGE: "Wording",
  FACTS: "Facts",
  CONTEXT: "Presentation",
  SOURCE: "Source",
  CROWD: "Readers",
};

/** What the text has to do with the claim that was checked. */
function relation({ kind, stance, sentence, addsClaims, decision, factCheck }) {
  if (/^https?:\S+$/.test(sentence)) return stance === "CONTRADICTS" ? "This text warns against that link." : "This text links to what was checked.";
  if (decision) return "A reviewer confirmed that this text makes the claim.";
  if (stance === "CONTRADICTS") return "This text seems to deny the claim, so the rating does not count against it.";
  if (kind === "RELATED") return "This text may only ask about the claim or report it, so the rating does not decide its verdict.";
  if (addsClaims && factCheck.label === "REAL") return "Only that claim was checked. The rest of this text was not.";
  return kind === "COPY" ? "This text repeats the claim." : "This text seems to make the same claim in other words.";
}

const checkedClaim = (checked) =>
  h("div", { class: "checked" },
    h("h2", {}, checked.disagreeing.length > 0 ? "This claim was checked, and checkers disagree" : "This claim was checked"),
    [checked.factCheck, ...checked.disagreeing].map((each) => check(each)),
    matchedWords(checked.sentence),
    note(relation(checked)));

export const ruling = ({ checked, ...verdict }) => [checked && checkedClaim(checked), light(verdict, checked)];

function light(verdict, checked) {
  const { label, basis, score, disputed } = verdict;
  const reasons = verdict.reasons.map(onOneScale);
  const isSatire = reasons[0]?.endsWith("publishes satire, which is not meant to be believed.");
  // The first reason leads, unless it only repeats the fact-check above.
  const leading = basis === "NONE" ? 2 : 1;
  const first = checked && basis !== "REVIEW" && !isSatire && !reasons[0]?.startsWith("Warning") ? [] : reasons.slice(0, leading);
  const rest = reasons.slice(first.length);
  const lamp = (each) => (each === label ? sign(each) : h("span"));
  const estimate = ["MODEL", "CROWD"].includes(basis) && score != null;
  return h("div", { class: `ruling ${tone(label)}` },
    h("div", { class: "light" }, ["FAKE", "UNCERTAIN", "REAL"].map(lamp)),
    h("div", {},
      h("div", { class: "marks" }, h("h2", {}, isSatire ? "Satire" : verdictName(verdict)), disputed && tag("Disputed by readers")),
      (first.length === 0 || !["MODEL", "NONE"].includes(basis)) && h("p", { class: "lead" }, whoDecided(verdict, checked)),
      first.map((reason) => h("p", { class: "finding", dir: "auto" }, basis === "REVIEW" ? withLinks(reason) : reason)),
      estimate && meter(score, `Credibility ${outOf100(score)} / 100`, label),
      rest.length > 0 && more("All the reasons", h("ul", {}, rest.map((reason) => h("li", {}, reason))))));
}

function signal({ kind, value, weight, explanation }) {
  const leaning = Math.abs(value) < 0.05 ? "Neutral" : `Toward ${value < 0 ? "fake" : "real"}`;
  return h("div", { class: "signal" },
    h("h3", {}, SIGNALS[kind]),
    value == null ? note("No signal") : balance(value, `${leaning}, ${outOf100(Math.abs(value))} / 100`),
    note(onOneScale(explanation)),
    weight >= 0.005 && note(`Its share of the score is ${outOf100(weight)}%.`));
}

export const signals = ({ basis, signals: all }) =>
  h("div", { class: "stack" },
    !["MODEL", "NONE"].includes(basis) && note("People decided this verdict. These are the signals from when it last changed."),
    rows(all, signal));
