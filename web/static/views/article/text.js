// The article's text, with the words that moved the model marked.
import { fill, h } from "../../lib/dom.js";
import { more, note, rows } from "../../parts/layout.js";
import { load } from "../../parts/states.js";
import { badge } from "../../parts/verdicts.js";

const EXPLANATION = "explanation { words { weight spans { part start end } } style { description weight } }";
const LONG = 1500;
// With more, half of a short text is marked and nothing stands out.
const MOST_WORDS = 10;

const side = (weight) => (weight < 0 ? "fake" : "real");
const mark = (weight, text) => h("mark", { class: `is-${side(weight)}`, title: `Toward ${side(weight)}` }, text);

function marked(text, part, words, from = 0, to = Infinity) {
  // Spans count code points, and a string's indices do not.
  const points = [...text];
  const slice = (start, end) => points.slice(start, end).join("");
  const spans = words
    .flatMap(({ weight, spans }) => spans.map((span) => ({ ...span, weight })))
    .filter((span) => span.part === part && span.end <= to)
    .sort((a, b) => a.start - b.start);
  const pieces = [];
  let done = from;
  for (const { start, end, weight } of spans) {
    if (start < done) continue;
    pieces.push(slice(done, start), mark(weight, slice(start, end)));
    done = end;
  }
  return [pieces, slice(done, to).trimEnd()];
}

const cue = ({ description, weight }) =>
  h("div", { class: "split" }, description, badge(side(weight).toUpperCase(), `Toward ${side(weight)}`));

const key = ({ words, style }) => [
  words.length > 0 &&
    note("The marked words pushed the model most, ", mark(-1, "toward fake"), " or ", mark(1, "toward real"),
      ". They are habits of wording, not faults of fact."),
  style.length > 0 && more("What it noticed in the style", rows(style, cue)),
];

/** The text shows at once. The explanation is slow, so its marks come later. */
export function annotatedText({ title, text, language }, read) {
  const long = text.length > LONG;
  const scrolls = long ? { tabindex: 0, role: "group", "aria-label": "Full text" } : {};
  const body = h("div", { class: long ? "prose long" : "prose", lang: language, dir: "auto", ...scrolls });
  // A pasted headline is the text's first line, and is shown only once.
  const headed = title && text.trimStart().split(/\r?\n/)[0].trim() === title && text.trim() !== title;
  const start = headed ? [...text.match(/^\s*.*\s*/)[0]].length : 0;
  const heading = (words) => (headed ? marked(text, "TEXT", words, 0, start) : marked(title, "TITLE", words));
  const draw = (words) =>
    fill(body, title && title !== text && h("p", { class: "title" }, heading(words)), h("p", {}, marked(text, "TEXT", words, start)));
  draw([]);
  return [body, load(() => read(EXPLANATION), (found) => {
    if (!found?.explanation) return note("The model did not judge this wording, so no words are marked.");
    draw(found.explanation.words.slice(0, MOST_WORDS));
    return key(found.explanation);
  })];
}
