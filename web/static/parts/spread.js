// How a claim spread: when people asked, who carried it, and in which words.
import { h } from "../lib/dom.js";
import { count, when } from "../lib/format.js";
import { ROW, articleRow, sourceLink } from "./articles.js";
import { requestChart } from "./charts.js";
import { card, columns, meta, note, rows, tag } from "./layout.js";

export const PUBLICATION = "url at source { domain }";
export const SPREAD = `spread { variantCount timeline(days: 42) { day requests } publications(first: 50) { ${PUBLICATION} } variants(first: 50) { ${ROW} } }`;

/** An address is shown and not linked, since it may be a scam's. */
export const publications = (all) =>
  rows(all, (each) => [
    h("div", { class: "marks" }, h("p", { class: "title" }, sourceLink(each.source)), each === all[0] && all.length > 1 && tag("Earliest known")),
    meta(when(each.at), each.url),
  ], "No site is known to have carried it.");

export function spread({ variantCount, timeline, publications: carriers, variants }) {
  const requests = timeline.reduce((sum, day) => sum + day.requests, 0);
  return columns([
    card("Sites that carried it", publications(carriers), carriers.length > 1 && note("The order rests on the dates that the sites give, which can be false.")),
    card("Its wordings", rows(variants, articleRow, "No stored article repeats it."), variantCount > variants.length && note(`These are the first of ${count(variantCount, "wording")}.`)),
  ], card("When people asked", requests > 0 && requestChart(timeline), note(`${count(requests, "request")} in the last six weeks.`)));
}
