// A claim's page: its fact-check, if it has one, and how it spread.
import { ask, mutate } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { headline, shortened } from "../lib/format.js";
import { mayReview } from "../lib/session.js";
import { ROW, articleRow } from "../parts/articles.js";
import { CHECK, check } from "../parts/checks.js";
import { form } from "../parts/forms.js";
import { card, heading, more, note, page } from "../parts/layout.js";
import { SPREAD, spread } from "../parts/spread.js";
import { deadEnd, load, toast } from "../parts/states.js";

const CLAIM = `query($id: ID!) { node(id: $id) {
  ... on FactCheck { ${CHECK} withdrawn reviewedArticle { ${ROW} } ${SPREAD} }
  ... on Article { ${ROW} ${SPREAD} }
} }`;

const withdrawal = ({ id }, done) =>
  more("Withdraw this fact-check", form(note("The articles that lean on it are judged again."), "Withdraw it", async () => {
    await mutate("withdrawFactCheck", { id: ["ID!", id] });
    toast("The fact-check is withdrawn.");
    done();
  }));

function finding(node, done) {
  if (!node.claim) return card("The article", articleRow(node));
  if (node.reviewedArticle) return card("The review", check(node, node.withdrawn && "Withdrawn"), articleRow(node.reviewedArticle));
  return card("The fact-check", check(node, node.withdrawn && "Withdrawn"), mayReview() && !node.withdrawn && withdrawal(node, done));
}

export function claimView({ key: id, entitle }) {
  const element = h("div");
  entitle("A claim");
  const draw = () => fill(element, load(() => ask(CLAIM, { id }), ({ node }) => {
    if (!node?.spread) return deadEnd("No such claim", "It may have been removed.", "/claims", "See the fact-checks");
    const title = node.claim ? shortened(node.claim, 140) : headline(node);
    return page(heading("How this claim spread", h("p", { dir: "auto" }, h("q", {}, title))), finding(node, draw), spread(node.spread));
  }));
  return draw();
}
