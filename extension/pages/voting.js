// The votes on an article, and signing in to add one.

import { currentAccount, signIn, signOut } from "../lib/account.js";
import { castVote, retractVote } from "../lib/api.js";
import { action, el, link } from "./dom.js";

const CHOICES = { REAL: "Real", UNCERTAIN: "Uncertain", FAKE: "Fake" };

export async function voting(article, server, redraw) {
  const account = await currentAccount();
  // A remembered vote may be another account's.
  const changeAccount = () => redraw({ ...article, ownVote: null });
  const controls = account ? ballot(article, account, redraw, changeAccount) : signInForm(server, changeAccount);
  return el("section", {}, el("h2", {}, "Readers’ votes"), el("p", {}, tally(article.consensus)), controls);
}

function tally({ total, shares }) {
  if (total === 0) return "Nobody has voted yet.";
  const cast = shares.filter(({ count }) => count > 0);
  return cast.map(({ choice, count }) => `${CHOICES[choice]}: ${count}`).join(" · ");
}

function ballot(article, { token, username }, redraw, changeAccount) {
  const leave = () => signOut().then(changeAccount);
  const choose = ([choice, words]) => {
    const chosen = article.ownVote?.choice === choice;
    const vote = async () => {
      try {
        await redraw(await (chosen ? retractVote(article.id, token) : castVote(article.id, choice, token)));
        return chosen ? "Your vote is taken back." : "Your vote is in. Press it again to take it back.";
      } catch (error) {
        if (error.code !== "UNAUTHENTICATED") throw error;
        await leave();
        throw new Error("Your sign-in has ended. Sign in again to vote.");
      }
    };
    return el("button", { id: `vote-${choice}`, ariaPressed: String(chosen), onclick: action("Sending…", vote) }, words);
  };
  return el(
    "div",
    {},
    el("div", { className: "row", role: "group", ariaLabel: "Your vote" }, ...Object.entries(CHOICES).map(choose)),
    el(
      "p",
      { className: "hint" },
      `You vote in public as ${username}. `,
      el("button", { className: "plain", onclick: action("", leave) }, "Sign out"),
    ),
  );
}

function signInForm(server, changeAccount) {
  const name = el("input", { required: true, autocomplete: "username" });
  const password = el("input", { required: true, type: "password", autocomplete: "current-password" });
  const enter = () => signIn(name.value, password.value).then(changeAccount);
  return el(
    "details",
    {},
    el("summary", {}, "Sign in to vote"),
    el(
      "form",
      { onsubmit: action("Signing in…", enter) },
      el("div", { className: "row" }, el("label", {}, "Username", name), el("label", {}, "Password", password)),
      el("button", { className: "primary" }, "Sign in"),
      el("p", { className: "hint" }, "No account? Make one on ", link(`${server}/`, "the dashboard"), "."),
    ),
  );
}
