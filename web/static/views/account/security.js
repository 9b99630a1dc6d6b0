// The password, the sessions, and taking one's data away.
import { ask, mutate } from "../../lib/api.js";
import { h } from "../../lib/dom.js";
import { session, setSession } from "../../lib/session.js";
import { form, input } from "../../parts/forms.js";
import { more, note } from "../../parts/layout.js";
import { toast } from "../../parts/states.js";
import { SIGNED_IN } from "./sign-in.js";

const password = (label, name, autocomplete = "current-password") =>
  input(label, name, { type: "password", required: true, autocomplete });

// Tells a password manager whose password this is.
const owner = () => h("input", { hidden: true, autocomplete: "username", value: session.user.username });

async function change({ current, next }) {
  const given = { currentPassword: ["String!", current], newPassword: ["String!", next] };
  setSession(await mutate("changePassword", given, SIGNED_IN));
  toast("Your password is changed, and other devices are signed out.");
}

async function download() {
  const { account } = await ask("{ account { export } }");
  const href = URL.createObjectURL(new Blob([JSON.stringify(account.export, null, 2)], { type: "application/json" }));
  h("a", { href, download: "account.json" }).click();
  URL.revokeObjectURL(href);
}

async function signOutEverywhere() {
  await mutate("signOutEverywhere");
  setSession(null);
}

async function remove({ current }) {
  await mutate("deleteAccount", { password: ["String!", current] });
  setSession(null);
  toast("Your account is deleted.");
}

export const security = () => [
  form([], "Download your data", download, { quiet: true }),
  form([], "Sign out everywhere", signOutEverywhere, { quiet: true }),
  more("Change your password",
    form([owner(), password("Current password", "current"), password("New password", "next", "new-password")], "Change it", change)),
  more("Delete your account",
    form([note("Your votes, comments and history go with it. This cannot be undone."), owner(), password("Password", "current")],
      "Delete it for good", remove, { quiet: true })),
];
