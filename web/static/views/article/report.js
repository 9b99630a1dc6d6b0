// Reporting an article that exposes private details.
import { mutate } from "../../lib/api.js";
import { h } from "../../lib/dom.js";
import { signInPath } from "../../lib/router.js";
import { session } from "../../lib/session.js";
import { form, textarea } from "../../parts/forms.js";
import { more } from "../../parts/layout.js";

const reporting = (id) =>
  form(textarea("What does it expose? Only reviewers see this.", "reason", { required: true, maxlength: 2000 }), "Send the report", async ({ reason }) => {
    await mutate("reportArticle", { articleId: ["ID!", id], reason: ["String!", reason] });
    return "Thank you. A reviewer will look at it.";
  });

export const report = ({ id }) =>
  more("Report private details", session.user ? reporting(id) : h("p", {}, h("a", { href: signInPath() }, "Sign in to report it")));
