// The live discussion under an article.
import { solve } from "../../lib/altcha.js";
import { ask, mutate } from "../../lib/api.js";
import { h, withLinks } from "../../lib/dom.js";
import { when } from "../../lib/format.js";
import { signInPath } from "../../lib/router.js";
import { session } from "../../lib/session.js";
import { form, input, textarea } from "../../parts/forms.js";
import { meta, more, note, tag } from "../../parts/layout.js";
import { PAGE_INFO, load, showMore } from "../../parts/states.js";

const COMMENT = "id text state postedAt cursor user { id username role }";
const POSTED = `comment { ${COMMENT} } challenge { commentId altcha }`;
const ARRIVALS = `subscription($id: ID!, $after: String) { commentPosted(articleId: $id, after: $after) { ${COMMENT} } }`;

const report = (id) =>
  more("Report", form(input("What is wrong with it?", "reason", { required: true, maxlength: 2000 }), "Send the report",
    async ({ reason }) => {
      await mutate("reportComment", { commentId: ["ID!", id], reason: ["String!", reason] });
      return "Thank you. A moderator will look at it.";
    }, { quiet: true }));

const entry = ({ id, text, postedAt, user }) =>
  h("li", {},
    meta(h("strong", {}, user?.username ?? "A former reader"), user && user.role !== "READER" && tag("Reviewer"), when(postedAt)),
    h("p", { class: "said", dir: "auto" }, withLinks(text)),
    session.user && session.user.id !== user?.id && report(id));

function composer(articleId, add) {
  const field = textarea("Add to the discussion", "text", { required: true, maxlength: 2000 });
  return form(field, "Post", async ({ text }, say) => {
    let posted = await mutate("postComment", { input: ["PostCommentInput!", { articleId, text }] }, POSTED);
    if (posted.challenge) {
      say("This looks a little like spam, so your browser is solving a short puzzle…");
      const answer = { commentId: posted.challenge.commentId, solution: await solve(posted.challenge.altcha) };
      posted = await mutate("answerChallenge", { input: ["AnswerChallengeInput!", answer] }, POSTED);
    }
    if (posted.comment.state !== "VISIBLE") return "Your comment waits for a moderator, because it looks like spam.";
    add(posted.comment);
    return "Posted.";
  });
}

export function discussion(id, read, live) {
  const getPage = async (after) =>
    (await read(`comments(after: ${JSON.stringify(after)}) { nodes { ${COMMENT} } ${PAGE_INFO} }`)).comments;
  // The cursor is read first, so that no comment falls between the page and the subscription.
  const begin = async () => [(await ask("{ commentCursor }")).commentCursor, await getPage(null)];
  return load(begin, ([cursor, first]) => {
    const list = h("ul", { class: "rows" });
    const nothing = note("No comments yet. Evidence and links help most.");
    const seen = new Set();
    const add = (comment, place = "prepend") => {
      if (seen.has(comment.id)) return;
      seen.add(comment.id);
      nothing.hidden = true;
      list[place](entry(comment));
    };
    const addOlder = (comments) => comments.forEach((comment) => add(comment, "append"));
    addOlder(first.nodes);
    live.subscribe(ARRIVALS, { id }, cursor, add);
    return [
      session.user ? composer(id, add) : h("p", {}, h("a", { href: signInPath() }, "Sign in to comment")),
      nothing,
      h("div", { role: "log", "aria-label": "Comments" }, list),
      showMore(first, getPage, addOlder),
    ];
  });
}
