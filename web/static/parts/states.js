// Loading, failing, being empty and having more.
import { fill, h } from "../lib/dom.js";
import { form } from "./forms.js";
import { heading, note } from "./layout.js";

/** Shows that it is loading, then `draw` of what `get` gave, or the error and a way to try again. */
export function load(get, draw) {
  const element = h("div", { class: "loaded" });
  async function attempt() {
    fill(element, h("p", { class: "loading", role: "status" }, "Loading…"));
    try {
      fill(element, draw(await get()));
    } catch (error) {
      const again = h("button", { onclick: attempt }, "Try again");
      fill(element, h("div", { class: "failure", role: "alert" }, h("p", {}, error.message), again));
    }
  }
  attempt();
  return element;
}

export const PAGE_INFO = "totalCount pageInfo { hasNextPage endCursor }";

/** A button that passes each further page's rows to `add`, while there are any. */
export function showMore({ pageInfo }, getPage, add) {
  let after = pageInfo.endCursor;
  const button = form([], "Show more", async () => {
    const next = await getPage(after);
    add(next.nodes);
    after = next.pageInfo.endCursor;
    if (!next.pageInfo.hasNextPage) button.remove();
  }, { quiet: true });
  return pageInfo.hasNextPage && button;
}

/** A connection as a list that grows on request. */
export function paged(getPage, draw, whenEmpty) {
  return load(() => getPage(null), (first) => {
    if (!first.nodes.length) return note(whenEmpty);
    const item = (node) => h("li", {}, draw(node));
    const list = h("ul", { class: "rows" }, first.nodes.map(item));
    return [list, showMore(first, getPage, (nodes) => list.append(...nodes.map(item)))];
  });
}

/** A whole view that has nothing to show, with a way on. */
export const deadEnd = (title, why, href, way) =>
  h("div", { class: "hero" }, heading(title, note(why)), h("a", { class: "button", href }, way));

let toastTimer;

export function toast(message) {
  const element = fill(document.getElementById("toast"), message);
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => fill(element), 5000);
}
