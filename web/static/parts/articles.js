// An article in a list.
import { h } from "../lib/dom.js";
import { askedAbout, headline, when } from "../lib/format.js";
import { articlePath, sourcePath } from "../lib/router.js";
import { meta, note } from "./layout.js";
import { DECIDERS, verdictBadge } from "./verdicts.js";

export const ROW = "id title text: excerpt(length: 240) submittedAt requestCount source { domain } topic { name } verdict { label basis }";

export const sourceLink = ({ domain }) => h("a", { href: sourcePath(domain) }, domain);
const articleLink = (article) =>
  h("a", { class: "title", dir: "auto", href: articlePath(article.id) }, headline(article));

export function articleRow(article, extra = article && when(article.submittedAt)) {
  if (!article) return note("This article was removed.");
  const { verdict, source, topic } = article;
  const facts = meta(DECIDERS[verdict.basis], source && sourceLink(source), topic?.name, extra);
  return h("div", { class: "split" }, h("div", {}, articleLink(article), facts), verdictBadge(verdict));
}

export const briefRow = (article, extra) => [
  articleLink(article),
  meta(verdictBadge(article.verdict), extra ?? (article.source ? sourceLink(article.source) : askedAbout(article.requestCount))),
];
