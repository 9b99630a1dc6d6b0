// The traffic light, and the signals behind it.
import { h, withLinks } from "../../lib/dom.js";
import { outOf100, signed } from "../../lib/format.js";
import { balance, meter } from "../../parts/charts.js";
import { more, note, rows, tag } from "../../parts/layout.js";
import { sign, tone, verdictName, whoDecided } from "../../parts/verdicts.js";

export const VERDICT = "verdict { label basis score reasons signals { kind value weight explanation } }";

const SIGNALS = {
  MESSAGE: "Wording",
  FACTS: "Facts",
  CONTEXT: "Presentation",
  SOURCE: "Source",
  CROWD: "Readers",
};

export function ruling(verdict) {
  const { label, basis, score, reasons, disputed } = verdict;
  const quoted = ["REVIEW", "FACT_CHECK"].includes(basis);
  const rest = reasons.slice(quoted ? 1 : 0);
  const lamp = (each) => (each === label ? sign(each) : h("span"));
  const estimate = ["MODEL", "CROWD"].includes(basis) && score != null;
  return h("div", { class: `ruling ${tone(label)}` },
    h("div", { class: "light" }, ["FAKE", "UNCERTAIN", "REAL"].map(lamp)),
    h("div", {},
      h("div", { class: "marks" }, h("h2", {}, verdictName(verdict)), disputed && tag("Disputed by readers")),
      h("p", { class: "lead" }, whoDecided(verdict)),
      quoted && h("p", { class: "finding", dir: "auto" }, withLinks(reasons[0])),
      estimate && meter(score, `Credibility ${outOf100(score)} / 100`, label),
      rest.length > 0 && more("All the reasons", h("ul", {}, rest.map((reason) => h("li", {}, reason))))));
}

function signal({ kind, value, weight, explanation }) {
  const leaning = Math.abs(value) < 0.05 ? "Neutral" : `Toward ${value < 0 ? "fake" : "real"}`;
  return h("div", { class: "signal" },
    h("h3", {}, SIGNALS[kind]),
    value == null ? note("No signal") : balance(value, `${leaning} ${signed(value)}`),
    note(explanation, weight >= 0.005 && ` Its share of the score is ${outOf100(weight)}%.`));
}

export const signals = (all) => rows(all, signal);
