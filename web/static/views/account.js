// Account: a reader's own things.
import { ask } from "../lib/api.js";
import { h } from "../lib/dom.js";
import { when } from "../lib/format.js";
import { session, setSession } from "../lib/session.js";
import { ROW, articleRow } from "../parts/articles.js";
import { card, columns, figures, heading, note, page, tag } from "../parts/layout.js";
import { PAGE_INFO, load, paged } from "../parts/states.js";
import { CHOICES } from "../parts/verdicts.js";
import { apiKeys, webhooks } from "./account/integrations.js";
import { security } from "./account/security.js";
import { signIn } from "./account/sign-in.js";

const REPUTATION = "{ account { reputation { weight established explanation votes { credit count } } } }";
const ROLES = { READER: "Reader", REVIEWER: "Reviewer", ADMIN: "Admin" };

function own(list, fields, draw, whenEmpty) {
  const query = `query($after: String) {
    account { ${list}(first: 5, after: $after) { nodes { ${fields} article { ${ROW} } } ${PAGE_INFO} } }
  }`;
  return paged(async (after) => (await ask(query, { after })).account[list], draw, whenEmpty);
}

function reputation({ account: { reputation: { weight, established, explanation, votes } } }) {
  const credited = (credit) => votes.find((each) => each.credit === credit)?.count ?? 0;
  return [
    h("div", { class: "marks" }, h("p", { class: "big" }, weight.toFixed(2)), tag(established ? "Established" : "Not yet established")),
    note(explanation),
    figures([["Right", credited("RIGHT")], ["Wrong", credited("WRONG")], ["Open", credited("OPEN")]]),
  ];
}

export function accountView({ entitle, query }) {
  entitle(session.user ? "Account" : "Sign in");
  if (!session.user) return signIn(query);
  const voted = ({ article, choice }) => articleRow(article, `You voted ${CHOICES[choice].toLowerCase()}`);
  return page(
    h("div", { class: "split" },
      heading(session.user.username, note(ROLES[session.user.role])),
      h("button", { onclick: () => setSession(null) }, "Sign out")),
    columns([
      card("Your checks", own("submissions", "at", ({ article, at }) => articleRow(article, when(at)), "What you check while signed in is listed here, for you alone.")),
      card("Your votes", own("votes", "choice", voted, "You have not voted yet.")),
      card("API keys", apiKeys()),
      card("Webhooks", webhooks()),
    ], [
      card("Reputation", load(() => ask(REPUTATION), reputation)),
      card("Security and data", security()),
    ]));
}
