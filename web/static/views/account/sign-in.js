// Signing in and registering.
import { mutate } from "../../lib/api.js";
import { h } from "../../lib/dom.js";
import { setSession } from "../../lib/session.js";
import { form, input } from "../../parts/forms.js";
import { heading, note } from "../../parts/layout.js";

export const SIGNED_IN = "token user { id username role }";

const WAYS = {
  login: { title: "Sign in", password: { autocomplete: "current-password" }, other: "New here? Create an account" },
  register: {
    title: "Create an account",
    password: { autocomplete: "new-password", minlength: 8, placeholder: "At least 8 characters" },
    other: "Have an account? Sign in",
  },
};

export function signIn(query) {
  const how = query.has("new") ? "register" : "login";
  const way = WAYS[how];
  const other = new URLSearchParams(query);
  if (how === "register") other.delete("new");
  else other.set("new", "1");
  const fields = [
    input("Name", "username", { required: true, maxlength: 64, autocomplete: "username", autocapitalize: "none" }),
    input("Password", "password", { required: true, type: "password", ...way.password }),
  ];
  async function enter({ username, password }) {
    const signedIn = await mutate(how, { input: ["CredentialsInput!", { username, password }] }, SIGNED_IN);
    // Only a path on this site is followed.
    const next = /^\/[a-z][\w/%.-]*$/.test(query.get("next") ?? "") ? query.get("next") : "/account";
    history.replaceState(null, "", next);
    setSession(signedIn);
  }
  return h("div", { class: "hero narrow" },
    heading(way.title, note("An account lets you vote, comment and keep your checks. It needs no email address.")),
    h("div", { class: "card" }, form(fields, way.title, enter)),
    h("a", { href: `/account?${other}` }, way.other));
}
