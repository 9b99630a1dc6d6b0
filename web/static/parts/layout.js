// The few shapes that views are made of.
import { h } from "../lib/dom.js";

export const card = (title, ...children) =>
  h("section", { class: "card", "aria-label": title }, h("h2", {}, title), children);

export const columns = (wide, narrow) =>
  h("div", { class: "columns" }, h("div", { class: "stack" }, wide), h("div", { class: "stack" }, narrow));

export const page = (...children) => h("div", { class: "stack" }, children);
export const note = (...children) => h("p", { class: "note" }, children);
export const heading = (title, ...below) => h("div", { class: "heading" }, h("h1", { dir: "auto" }, title), below);
export const more = (summary, ...children) => h("details", {}, h("summary", {}, summary), children);
export const tag = (text) => h("span", { class: "tag" }, text);

/** Small facts on one line. */
export const meta = (...facts) =>
  h("p", { class: "meta" }, facts.filter(Boolean).map((fact) => h("span", {}, fact)));

export const rows = (items, draw, whenEmpty) =>
  items.length ? h("ul", { class: "rows" }, items.map((item) => h("li", {}, draw(item)))) : note(whenEmpty);

export const figures = (pairs) =>
  h("dl", { class: "figures" }, pairs.map(([name, value]) => h("div", {}, h("dt", {}, name), h("dd", {}, value))));

export function table(name, headings, lines) {
  const line = ([first, ...rest]) =>
    h("tr", {}, h("th", { scope: "row" }, first), rest.map((cell) => h("td", {}, cell)));
  const head = h("thead", {}, h("tr", {}, headings.map((each) => h("th", { scope: "col" }, each))));
  return scrolling(name, h("table", {}, head, h("tbody", {}, lines.map(line))));
}

const scrolling = (name, content) =>
  h("div", { class: "scrolling", tabindex: 0, role: "group", "aria-label": name }, content);

/** Links between the parts of a view. `names` are by the value of the address's `key`. */
export function tabs(title, key, names, chosen) {
  const tab = ([value, name]) =>
    h("a", { href: location.pathname + (value && `?${key}=${value}`), "aria-current": value === chosen && "true" }, name);
  return h("nav", { "aria-label": title }, Object.entries(names).map(tab));
}
