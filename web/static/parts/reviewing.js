// A reviewer's decisions. Each form calls `done` once its decision is stored.
import { mutate } from "../lib/api.js";
import { form, textarea } from "./forms.js";
import { CHOICES } from "./verdicts.js";

const RATINGS = { 0.9: "Reliable", 0.5: "Mixed", 0.1: "Unreliable" };
const DECISIONS = { APPROVE: "Approve", SPAM: "Spam", REMOVE: "Remove" };

const why = (label, required = true) => textarea(label, "explanation", { required, maxlength: 2000, rows: 1 });

const deciding = (field, buttons, send, done) =>
  form(field, buttons, async (values) => {
    await send(values);
    done();
  });

export const articleReview = ({ id }, done) =>
  deciding(why("Your finding, which readers will see"), CHOICES,
    (values) => mutate("reviewArticle", { input: ["ReviewArticleInput!", { articleId: id, ...values }] }), done);

export const matchDecision = (article, factCheck, done) =>
  deciding([], { CONFIRMED: "It makes this claim", REJECTED: "It does not" }, ({ choice }) =>
    mutate("decideMatch", { input: ["DecideMatchInput!", { articleId: article.id, factCheckId: factCheck.id, decision: choice }] }), done);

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
