// Readers' votes, and the caller's own.
import { mutate } from "../../lib/api.js";
import { h, region } from "../../lib/dom.js";
import { count } from "../../lib/format.js";
import { signInPath } from "../../lib/router.js";
import { session } from "../../lib/session.js";
import { meter } from "../../parts/charts.js";
import { form } from "../../parts/forms.js";
import { note } from "../../parts/layout.js";
import { CHOICES } from "../../parts/verdicts.js";

export const VOTES = "ownVote { choice } consensus { total state missing shares { choice count percent } }";

const STATES = { DECIDED: "Readers have decided.", DISPUTED: "Established readers are split." };

function tally({ total, state, missing, shares }) {
  if (!total) return note("Nobody has voted yet.");
  const line = ([choice, name]) => {
    const share = shares.find((each) => each.choice === choice);
    return h("div", { class: "share" }, h("span", {}, name), meter(share.percent / 100, `${share.count}`, choice));
  };
  return [Object.entries(CHOICES).map(line), note(`${count(total, "vote")}. `, missing ?? STATES[state])];
}

export function voting(articleId, refresh) {
  const shares = region(tally);
  let own;
  const ballot = form(h("p", {}, "What do you make of it? Your vote is one among many."), CHOICES, async ({ choice }) => {
    const retracting = choice === own;
    const { article } = retracting
      ? await mutate("retractVote", { articleId: ["ID!", articleId] }, `article { ${VOTES} }`)
      : await mutate("castVote", { input: ["CastVoteInput!", { articleId, choice }] }, `article { ${VOTES} }`);
    update(article);
    refresh();
    return retracting ? "Your vote is taken back." : "Your vote is counted. Press it again to take it back.";
  });
  function update({ consensus, ownVote }) {
    own = ownVote?.choice;
    shares.update(consensus);
    for (const button of ballot.querySelectorAll("button")) button.ariaPressed = `${button.value === own}`;
  }
  const invitation = h("p", {}, h("a", { href: signInPath() }, "Sign in to vote"));
  return { element: [shares.element, session.user ? ballot : invitation], update };
}
