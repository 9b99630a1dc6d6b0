// Check: one box for a link, a text or a picture.
import { ask } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { articlePath, go } from "../lib/router.js";
import { ROW, articleRow, briefRow } from "../parts/articles.js";
import { form, textarea } from "../parts/forms.js";
import { card, columns, heading, note, page, rows } from "../parts/layout.js";
import { STARTER, evidenceNotice } from "../parts/starter.js";
import { load } from "../parts/states.js";
import { check, privateAnswer, publish } from "./check/answer.js";
import { picturePicker } from "./check/picture.js";

const LATELY = `{ articles(first: 5) { nodes { ${ROW} } } trendingFakes(first: 4) { ${ROW} } site { readsImages ${STARTER} } }`;
const WEB_ADDRESS = /^\s*(?:https?:\/\/|www\.)\S+\s*$/i;

function box(signal) {
  const answer = h("section", { "aria-label": "Answer", class: "answer", tabindex: -1 });
  const open = (article) => signal.aborted || go(articlePath(article.id));
  const field = textarea("Link or text", "text", {
    required: true,
    rows: 4,
    placeholder: "Paste a link, an article or a forwarded message",
    onkeydown: (event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && event.target.form.requestSubmit(),
  });
  const typed = field.querySelector("textarea");

  async function judge(input) {
    fill(answer);
    const found = await check(input);
    // What was read from a picture is shown first, even if that text is public.
    if (found.article && !input.image) return open(found.article);
    // The form goes back to its default when it is done, so the text stays there to be corrected.
    typed.value = typed.defaultValue = input.text ?? found.text;
    fill(answer, privateAnswer(found, { input: input.image ? { text: found.text } : input, wasRead: Boolean(input.image) }, open)).focus();
  }

  const asking = form(field, "Check", async ({ text }) => {
    if (WEB_ADDRESS.test(text)) open(await publish({ text }));
    else await judge({ text });
  }, { working: "Reading it and looking for evidence…" });
  return { asking, answer, picker: picturePicker(asking, (image) => judge({ image })) };
}

export function checkView({ entitle, signal }) {
  entitle("Check");
  const { asking, answer, picker } = box(signal);
  return page(
    h("div", { class: "hero" },
      heading("Can you believe it?", note("See how far a story can be trusted, who says so, and why.")),
      asking,
      picker.element,
      note("A text that you check stays private unless you choose to publish it. A page that you check by its link becomes public here.")),
    answer,
    load(() => ask(LATELY), ({ articles, trendingFakes, site }) => {
      picker.offer(site.readsImages);
      return [evidenceNotice(site), columns(
        card("Checked lately", rows(articles.nodes, articleRow, "Nothing has been checked yet. Yours will be the first.")),
        card("Trending fakes", rows(trendingFakes, briefRow, "No fake has been asked about this week.")))];
    }));
}
