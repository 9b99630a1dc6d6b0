// Check: one box for a link or a text.
import { ask, mutate } from "../lib/api.js";
import { h } from "../lib/dom.js";
import { articlePath, go } from "../lib/router.js";
import { ROW, articleRow, briefRow } from "../parts/articles.js";
import { form, textarea } from "../parts/forms.js";
import { card, columns, heading, note, page, rows } from "../parts/layout.js";
import { load } from "../parts/states.js";

const LATELY = `{ articles(first: 5) { nodes { ${ROW} } } trendingFakes(first: 4) { ${ROW} } }`;

function box(signal) {
  const field = textarea("Link or text", "text", {
    required: true,
    rows: 4,
    placeholder: "Paste a link, an article or a forwarded message",
    onkeydown: (event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && event.target.form.requestSubmit(),
  });
  return form(field, "Check", async ({ text }) => {
    const { article } = await mutate("submitArticle", { input: ["SubmitArticleInput!", { text }] }, "article { id }");
    if (!signal.aborted) go(articlePath(article.id));
  }, { working: "Reading it and looking for evidence…" });
}

export function checkView({ entitle, signal }) {
  entitle("Check");
  return page(
    h("div", { class: "hero" },
      heading("Can you believe it?", note("See how far a story can be trusted, who says so, and why.")),
      box(signal),
      note("What you check is stored and shown in the public feed, so leave out anything private.")),
    load(() => ask(LATELY), ({ articles, trendingFakes }) =>
      columns(
        card("Checked lately", rows(articles.nodes, articleRow, "Nothing has been checked yet. Yours will be the first.")),
        card("Trending fakes", rows(trendingFakes, briefRow, "No fake has been asked about this week.")))));
}
