// Charts as inline SVG. Each has its figures beside it, or in a table under it.
import { h, svg } from "../lib/dom.js";
import { dayName, exactly, number, outOf100 } from "../lib/format.js";
import { more, table } from "./layout.js";
import { LABELS, tone } from "./verdicts.js";

const SERIES = { real: "REAL", uncertain: "UNCERTAIN", fake: "FAKE", notEnoughEvidence: "NOT_ENOUGH_EVIDENCE" };
const PLOT = { left: 34, right: 314, top: 10, bottom: 130 };
const TEXTURES = { UNCERTAIN: "M2 2h1.5M5 5h.1", FAKE: "M0 6L6 0", NOT_ENOUGH_EVIDENCE: "M0 3h6" };
let charts = 0;

const percent = (share) => `${100 * share}%`;
const text = (x, y, anchor, words) => svg("text", { x, y, "text-anchor": anchor }, words);
const picture = (name, height, ...children) =>
  svg("svg", { class: "chart", viewBox: `0 0 320 ${height}`, role: "img", "aria-label": name }, children);

function track(caption, ...children) {
  const rail = svg("rect", { class: "rail", y: 3, width: "100%", height: 8, rx: 4 });
  return h("div", { class: "meter" }, svg("svg", { "aria-hidden": "true" }, rail, children), h("span", {}, caption));
}

const bar = (from, length, label) =>
  svg("rect", { class: `level ${label ? tone(label) : ""}`, x: percent(from), y: 3, width: percent(length), height: 8, rx: 4 });

/** A share from 0 to 1. */
export const meter = (share, caption, label) => track(caption, bar(0, share, label));

/** A value from -1 to 1, drawn from the middle. */
export const balance = (value, caption) =>
  track(caption,
    bar(0.5 + Math.min(value, 0) / 2, Math.abs(value) / 2, value < 0 ? "FAKE" : "REAL"),
    svg("line", { class: "middle", x1: "50%", x2: "50%", y2: 14 }));

function scale(top) {
  return [0, 0.5, 1].map((share) => {
    const y = PLOT.bottom - share * (PLOT.bottom - PLOT.top);
    const name = (top * share).toLocaleString("en", { notation: "compact" });
    return [svg("line", { class: "grid", x1: PLOT.left, x2: PLOT.right, y1: y, y2: y }), text(PLOT.left - 5, y + 4, "end", name)];
  });
}

const ends = (first, last) => [text(PLOT.left, 146, "start", first), text(PLOT.right, 146, "end", last)];

/** A texture for each label, so that the series differ without their colours. */
function paints() {
  const id = `chart${++charts}`;
  const pattern = (label) =>
    svg("pattern", { id: id + label, class: tone(label), width: 6, height: 6, patternUnits: "userSpaceOnUse" },
      svg("rect", { width: 6, height: 6 }),
      TEXTURES[label] && svg("path", { d: TEXTURES[label] }));
  const block = (label, box) => svg("rect", { ...box, fill: `url(#${id}${label})` });
  const key = (label) =>
    h("li", {}, svg("svg", { width: 12, height: 12, "aria-hidden": "true" }, block(label, { width: 12, height: 12 })), LABELS[label]);
  const labels = Object.values(SERIES);
  return { block, defs: svg("defs", {}, labels.map(pattern)), legend: h("ul", { class: "legend" }, labels.map(key)) };
}

function stacked(verdicts, draw) {
  let before = 0;
  return Object.entries(SERIES).map(([key, label]) => {
    before += verdicts[key];
    return verdicts[key] > 0 && draw(label, before - verdicts[key], verdicts[key]);
  });
}

function countsTable(title, heading, groups) {
  const lines = groups.map(({ name, verdicts }) => [name, ...Object.keys(SERIES).map((key) => number(verdicts[key]))]);
  return more("Show as a table", table(title, [heading, ...Object.values(LABELS)], lines));
}

const largest = (groups) => Math.max(1, ...groups.map(({ verdicts }) => verdicts.total));

/** `days` are { name, verdicts }, oldest first. */
export function dayChart(title, days) {
  const { block, defs, legend } = paints();
  const top = 2 * Math.ceil(largest(days) / 2);
  const [step, unit] = [(PLOT.right - PLOT.left) / days.length, (PLOT.bottom - PLOT.top) / top];
  const columns = days.map(({ verdicts }, index) =>
    stacked(verdicts, (label, before, size) =>
      block(label, { x: PLOT.left + index * step + 2, width: step - 4, y: PLOT.bottom - (before + size) * unit, height: size * unit })));
  const drawn = picture(`${title}. A table follows.`, 150, defs, scale(top), columns, ends(days[0].name, days.at(-1).name));
  return [drawn, legend, countsTable(title, "Day", days)];
}

export function groupChart(title, heading, groups) {
  const { block, defs, legend } = paints();
  const unit = 320 / largest(groups);
  const lines = groups.map(({ name, verdicts }, index) => [
    text(0, index * 34 + 12, "start", name),
    text(320, index * 34 + 12, "end", number(verdicts.total)),
    stacked(verdicts, (label, before, size) => block(label, { x: before * unit, width: size * unit, y: index * 34 + 17, height: 10 })),
  ]);
  return [picture(`${title}. A table follows.`, groups.length * 34, defs, lines), legend, countsTable(title, heading, groups)];
}

/** Changes are evenly spaced: they come in bursts, which a true time axis would hide. */
export function trustChart(points) {
  const x = (index) => PLOT.left + (index / Math.max(1, points.length - 1)) * (PLOT.right - PLOT.left);
  const y = (score) => PLOT.bottom - score * (PLOT.bottom - PLOT.top);
  const [first, last] = [points[0], points.at(-1)];
  const drawn = picture(`Trust went from ${outOf100(first.score)} to ${outOf100(last.score)}. A table follows.`, 150,
    scale(100),
    svg("polyline", { class: "line", points: points.map(({ score }, index) => `${x(index)},${y(score)}`).join(" ") }),
    points.map(({ score }, index) => svg("circle", { class: "level", cx: x(index), cy: y(score), r: 2.5 })),
    ends(exactly(first.at), points.length > 1 && exactly(last.at)));
  const lines = points.map(({ at, score }) => [exactly(at), outOf100(score)]);
  return [drawn, more("Show as a table", table("Changes of trust", ["When", "Trust"], lines))];
}

/** `days` are { day, requests }, oldest first. */
export function requestChart(days) {
  const top = 2 * Math.ceil(Math.max(1, ...days.map(({ requests }) => requests)) / 2);
  const [step, unit] = [(PLOT.right - PLOT.left) / days.length, (PLOT.bottom - PLOT.top) / top];
  const columns = days.map(({ requests }, index) =>
    svg("rect", { class: "level", x: PLOT.left + (index + 0.15) * step, width: 0.7 * step, y: PLOT.bottom - requests * unit, height: requests * unit }));
  const lines = days.filter(({ requests }) => requests).map(({ day, requests }) => [dayName(day), number(requests)]);
  return [
    picture("Requests by day. A table follows.", 150, scale(top), columns, ends(dayName(days[0].day), dayName(days.at(-1).day))),
    more("Show as a table", table("Requests by day", ["Day", "Requests"], lines)),
  ];
}
