// Accounts and their roles.
import { ask, mutate } from "../../lib/api.js";
import { fill, h } from "../../lib/dom.js";
import { session } from "../../lib/session.js";
import { filters, form, input, select } from "../../parts/forms.js";
import { card, more, note, tag } from "../../parts/layout.js";
import { PAGE_INFO, paged, toast } from "../../parts/states.js";

const USER = "id username role established blocked";
const USERS = `query($search: String, $role: Role, $after: String) {
  users(search: $search, role: $role, after: $after) { nodes { ${USER} } ${PAGE_INFO} }
}`;
const ROLES = { READER: "Reader", REVIEWER: "Reviewer", ADMIN: "Admin" };

function changes({ id, role, established, blocked }, done) {
  const others = Object.entries(ROLES).filter(([each]) => each !== role).map(([each, name]) => [each, `Make ${name.toLowerCase()}`]);
  const buttons = {
    ...Object.fromEntries(others),
    establishVoter: established ? "Stop establishing" : "Establish as a voter",
    blockUser: blocked ? "Unblock" : "Block",
  };
  const flags = { establishVoter: { established: ["Boolean!", !established] }, blockUser: { blocked: ["Boolean!", !blocked] } };
  return form(input("Reason for the log (optional)", "reason"), buttons, async ({ choice, reason }) => {
    const [name, given] = choice in ROLES ? ["setRole", { role: ["Role!", choice] }] : [choice, flags[choice]];
    const why = reason.trim() || `Chose “${buttons[choice]}” in the list of users.`;
    done((await mutate(name, { userId: ["ID!", id], reason: ["String!", why], ...given }, `user { ${USER} }`)).user);
    toast("The account is changed.");
  });
}

function row(first) {
  const element = h("div", { class: "loaded" });
  const draw = (user) => fill(element,
    h("div", { class: "marks" },
      h("p", { class: "title", dir: "auto" }, user.username),
      tag(ROLES[user.role]), user.established && tag("Established voter"), user.blocked && tag("Blocked")),
    user.id === session.user.id ? note("This is you.") : more("Change", changes(user, draw)));
  return draw(first);
}

export function users() {
  const list = h("div");
  const fields = [input("Search", "search", { type: "search", placeholder: "Part of a name" }), select("Role", "role", { "": "Any", ...ROLES })];
  const search = filters(fields, ({ search, role }) =>
    fill(list, paged(async (after) => (await ask(USERS, { search, role: role || null, after })).users, row, "No account was found.")));
  return card("Users", note("People make their own accounts, and you give them a role. An established voter’s vote can help to decide an article."), search, list);
}
