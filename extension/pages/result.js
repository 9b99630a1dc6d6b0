// An article's verdict and reasons, with the votes below them.

import { describe } from "../lib/verdicts.js";
import { el, link } from "./dom.js";
import { voting } from "./voting.js";

/** `keep` is given the article whenever a vote changes it. */
export async function showResult(view, server, article, keep = () => {}) {
  const redraw = async (changed) => {
    await keep(changed);
    await showResult(view, server, changed, keep);
  };
  const focused = document.activeElement.id;
  view.replaceChildren(
    banner(article.verdict),
    subject(article),
    el("h2", {}, "Why"),
    ...reasons(article.verdict.reasons),
    el("p", {}, link(`${server}/articles/${encodeURIComponent(article.id)}`, "Full report and discussion")),
    await voting(article, server, redraw),
  );
  // Redrawing must not lose a keyboard user's place.
  (document.getElementById(focused) ?? view.querySelector("h1")).focus();
}

function banner(verdict) {
  const { words, sign, tone, basis } = describe(verdict);
  return el(
    "div",
    { className: `verdict ${tone}` },
    el("span", { className: "sign", ariaHidden: "true" }, sign),
    el("div", {}, el("h1", { tabIndex: -1 }, words), el("p", {}, basis)),
  );
}

// A pop-up is at most 600 pixels high, and the votes should be in view.
function reasons([first, second, ...rest]) {
  const list = (texts) => el("ul", {}, ...texts.filter(Boolean).map((text) => el("li", {}, text)));
  const more = el("details", { className: "more" }, el("summary", {}, "More reasons"), list(rest));
  return [list([first, second]), rest.length > 0 ? more : ""];
}

function subject({ title, source }) {
  if (!title && !source) return "";
  return el("p", { className: "subject" }, title && el("strong", {}, title), source?.domain);
}
