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
    ...answer(article),
    el("p", {}, link(`${server}/articles/${encodeURIComponent(article.id)}`, "Full report and discussion")),
    await voting(article, server, redraw),
  );
  // Redrawing must not lose a keyboard user's place.
  (document.getElementById(focused) ?? view.querySelector("h1")).focus();
}

/** The answer for a text that is not stored. `offer` stands where the votes would. */
export function showPrivately(view, found, ...offer) {
  view.replaceChildren(...answer(found), ...offer);
  view.querySelector("h1").focus();
}

const answer = (found) => [
  checkedClaim(found.checkedClaim),
  banner(found.verdict),
  subject(found),
  el("h2", {}, "Why"),
  ...reasons(found.verdict.reasons),
];

const STANCES = { CONTRADICTS: " It seems to deny the claim.", NEUTRAL: " It may not assert the claim." };

function checkedClaim(checked) {
  if (!checked) return "";
  const { factCheck, disagreeing, sentence, stance } = checked;
  return el(
    "section",
    { className: "checked" },
    el("h2", {}, disagreeing.length > 0 ? "This claim was checked, and checkers disagree" : "This claim was checked"),
    ...[factCheck, ...disagreeing].map(check),
    sentence && el("p", { dir: "auto" }, "This text says: ", el("q", {}, sentence), STANCES[stance]),
  );
}

function check({ claim, url, rating, publisher, publishedAt }) {
  const day = publishedAt && `, ${new Date(publishedAt).toLocaleDateString("en", { dateStyle: "medium" })}`;
  const who = publisher ?? "A fact-checker";
  return el(
    "p",
    { dir: "auto" },
    el("strong", {}, rating ?? "Not rated"),
    ": ",
    el("q", {}, claim),
    " ",
    /^https?:/.test(url) ? link(url, who) : who,
    day,
  );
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
