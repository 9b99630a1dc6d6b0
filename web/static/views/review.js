// Review: the queue and the held comments.
import { ask } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { headline, shortened, when } from "../lib/format.js";
import { articlePath, claimPath, signInPath } from "../lib/router.js";
import { isAdmin, mayReview, session } from "../lib/session.js";
import { ROW, articleRow, sourceLink } from "../parts/articles.js";
import { CHECK, check, matchedWords } from "../parts/checks.js";
import { card, columns, heading, meta, note, page, tabs, tag } from "../parts/layout.js";
import { articleRemoval, articleReview, authorRating, checkerApproval, commentDecision, matchDecision, reportDismissal, sourceRating } from "../parts/reviewing.js";
import { deadEnd, load, toast } from "../parts/states.js";

const QUEUE = `query($kinds: [ReviewQueueKind!]) { items: reviewQueue(kinds: $kinds, first: 10, includeNew: true) {
  kind reason reports article { ${ROW} } rewordings(first: 3) { id title text: excerpt } match { sentence factCheck { ${CHECK} } }
  source { domain } author { id name source { domain } }
} }`;
const HELD = "{ items: commentQueue(first: 10) { reports comment { id text state postedAt articleId user { username } } } }";
const KINDS = { "": "All", ARTICLE: "Rumours", REPORT: "Reports", MATCH: "Matches", SOURCE: "Sources", AUTHOR: "Authors", CHECKER: "Checkers" };

function queued({ kind, reason, reports, article, rewordings, match, source, author }, done) {
  const named = (kind, ...name) => h("div", { class: "marks" }, h("p", { class: "title" }, name), tag(kind));
  if (kind === "REPORT") {
    const removal = isAdmin() ? articleRemoval(article, done) : note("An admin can remove it.");
    return [articleRow(article), note(reason), reports.map((each) => note("Report: ", h("q", {}, each))), reportDismissal(article, done), removal];
  }
  if (match) {
    return [articleRow(article), check(match.factCheck), matchedWords(match.sentence), note(reason), matchDecision(article, match.factCheck, done)];
  }
  if (article) {
    const others = rewordings.map((each) => note("Also as: ", h("a", { href: articlePath(each.id), dir: "auto" }, headline(each))));
    const excerpt = article.title && h("p", { class: "prose", dir: "auto" }, shortened(article.text, 240));
    return [articleRow(article), excerpt, others, note(reason, " ", h("a", { href: claimPath(article.id) }, "See how it spread")), articleReview(article, done)];
  }
  if (author) return [named("Author", author.name, " at ", sourceLink(author.source)), note(reason), authorRating(author, done)];
  if (kind === "CHECKER") return [named("Checker", sourceLink(source)), note(reason), checkerApproval(source, done)];
  return [named("Source", sourceLink(source)), note(reason), sourceRating(source, done)];
}

const held = ({ comment, reports }, done) => [
  meta(h("strong", {}, comment.user?.username), tag(comment.state === "HELD" ? "Held as spam" : "Reported"), when(comment.postedAt)),
  h("p", { class: "said", dir: "auto" }, comment.text),
  reports.map((reason) => note("Report: ", h("q", {}, reason))),
  meta(h("a", { href: articlePath(comment.articleId) }, "See the article")),
  commentDecision(comment, done),
];

/** A decided item leaves, and the keyboard moves to the next. After the last, more are fetched. */
function worklist(query, variables, draw, whenEmpty) {
  const element = h("div", { tabindex: -1 });
  function item(data) {
    const row = h("li", {}, draw(data, () => {
      const next = row.nextElementSibling ?? row.previousElementSibling;
      row.remove();
      toast("Your decision is saved.");
      (next?.querySelector("select, textarea, button") ?? begin()).focus();
    }));
    return row;
  }
  const begin = () => fill(element, load(() => ask(query, variables), ({ items }) =>
    items.length ? h("ul", { class: "rows" }, items.map(item)) : note(whenEmpty)));
  return begin();
}

export function reviewView({ entitle, query }) {
  entitle("Review");
  if (!session.user) return deadEnd("Review", "This page is for reviewers.", signInPath(), "Sign in");
  if (!mayReview()) return deadEnd("Review", "This page is for reviewers. An admin can make you one.", "/feed", "Go to the feed");
  const kind = Object.keys(KINDS).find((each) => each === query.get("kind")) ?? "";
  return page(
    heading("Review", note("The most useful first. After each decision, the keyboard moves to the next.")),
    columns(
      card("Queue",
        tabs("Kinds", "kind", KINDS, kind),
        worklist(QUEUE, { kinds: kind ? [kind] : null }, queued, "Nothing waits for review.")),
      card("Held comments", worklist(HELD, {}, held, "No comment waits for a moderator."))));
}
