// A reviewer's decisions. Each form calls `done` once its decision is stored.
import { mutate } from "../lib/api.js";
import { checkbox, form, input, select, textarea } from "./forms.js";
import { more, note } from "./layout.js";
import { CHOICES } from "./verdicts.js";

const RATINGS = { 0.9: "Reliable", 0.5: "Mixed", 0.1: "Unreliable" };
const DECISIONS = { APPROVE: "Approve", SPAM: "Spam", REMOVE: "Remove" };

const why = (label, required = true) => textarea(label, "explanation", { required, maxlength: 2000, rows: 1 });

const deciding = (field, buttons, send, done) =>
  form(field, buttons, async (values) => {
    await send(values);
    done();
  });

const FINDINGS = { "": "Choose…", ...CHOICES };

/** Unlike a vote, a review takes a choice, a reason and one deliberate button. */
export function articleReview({ id }, done) {
  const fields = [select("You found it", "found", FINDINGS, "", { required: true }), why("Your finding, which readers will see")];
  return deciding(fields, "Publish the review", ({ found, explanation }) =>
    mutate("reviewArticle", { input: ["ReviewArticleInput!", { articleId: id, choice: found, explanation }] }), done);
}

export const reviewWithdrawal = ({ id }, done) =>
  deciding([], { yes: "Withdraw the review" }, () => mutate("withdrawReview", { articleId: ["ID!", id] }), done);

export const MATCH_DECISIONS = { CONFIRMED: "It makes this claim", REJECTED: "It does not" };

export const matchDecision = (article, factCheck, done, buttons = MATCH_DECISIONS) =>
  deciding([], buttons, ({ choice }) => decideMatch(article, factCheck, choice in MATCH_DECISIONS ? choice : null), done);

export const decideMatch = (article, factCheck, decision) =>
  mutate("decideMatch", { input: ["DecideMatchInput!", { articleId: article.id, factCheckId: factCheck.id, decision }] });

export const reportDismissal = ({ id }, done) =>
  deciding(why("Why it may stay"), { yes: "Keep the article" }, ({ explanation }) =>
    mutate("dismissReports", { articleId: ["ID!", id], reason: ["String!", explanation] }), done);

export const articleRemoval = ({ id }, done) =>
  more("Remove this article", deciding([
    note("Its text, votes, comments and reviews are deleted for good."),
    why("Reason for the log"),
    checkbox("Never let this text be published again", "keepOut"),
  ], "Remove it for good", ({ explanation, keepOut }) =>
    mutate("removeArticle", { articleId: ["ID!", id], reason: ["String!", explanation], keepOut: ["Boolean!", Boolean(keepOut)] }), done));

/** `done` gets the fact-check. */
export function newFactCheck(claim, done, further = []) {
  const fields = [
    textarea("The claim, in one sentence", "claim", { required: true }),
    select("Your rating", "rating", { "": "Choose…", False: "False", Misleading: "Misleading", Unproven: "Unproven", True: "True" }, "", { required: true }),
    input("Headline of the fact-check (optional)", "title"),
    input("Its address (optional)", "url", { type: "url", placeholder: "https://" }),
    input("Who checked it (optional)", "publisher"),
    further,
  ];
  fields[0].querySelector("textarea").defaultValue = claim;
  return form(fields, "Add the fact-check", async (values) => {
    const given = Object.fromEntries(["claim", "rating", "title", "url", "publisher"].map((name) => [name, values[name] || null]));
    return done((await mutate("addFactCheck", { input: ["FactCheckInput!", given] }, "factCheck { id }")).factCheck, values);
  });
}

export const sourceRating = ({ domain }, done) =>
  deciding(why("Your reasons, which readers will see"), { ...RATINGS, satire: "Satire" }, ({ choice, explanation }) => {
    const rated = choice === "satire" ? { satire: true } : { rating: Number(choice) };
    return mutate("rateSource", { input: ["RateSourceInput!", { domain, explanation, ...rated }] });
  }, done);

export const authorRating = ({ id }, done) =>
  deciding(why("Your reasons"), RATINGS, ({ choice, explanation }) =>
    mutate("rateAuthor", { input: ["RateAuthorInput!", { authorId: id, explanation, rating: Number(choice) }] }), done);

export const commentDecision = ({ id }, done) =>
  deciding(why("Reason for the log (optional)", false), DECISIONS, ({ choice, explanation }) =>
    mutate("moderateComment", {
      commentId: ["ID!", id],
      decision: ["CommentDecision!", choice],
      reason: ["String!", explanation.trim() || `Chose “${DECISIONS[choice]}” in the review queue.`],
    }), done);

export const checkerApproval = ({ domain }, done) =>
  deciding([], { yes: "Let its checks count", no: "Do not" }, ({ choice }) =>
    mutate("approveFactChecker", { domain: ["String!", domain], approved: ["Boolean!", choice === "yes"] }), done);
