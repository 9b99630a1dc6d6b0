// The answer for a text that is not stored, with the offer to publish it.
import { ask, mutate } from "../../lib/api.js";
import { h } from "../../lib/dom.js";
import { articlePath } from "../../lib/router.js";
import { form } from "../../parts/forms.js";
import { card, columns, note } from "../../parts/layout.js";
import { LINKS, links } from "../article/evidence.js";
import { CHECKED, VERDICT, ruling, signals } from "../article/verdict.js";

const CHECK = `query($input: SubmitArticleInput!) { check(input: $input) { text article { id } ${VERDICT} ${CHECKED} ${LINKS} } }`;

export const check = async (input) => (await ask(CHECK, { input })).check;

export const publish = async (input) =>
  (await mutate("submitArticle", { input: ["SubmitArticleInput!", input] }, "article { id }")).article;

export function privateAnswer(found, { input, wasRead }, open) {
  const offer = found.article
    ? h("p", {}, h("a", { href: articlePath(found.article.id) }, "This text is public already. Open its page."))
    : [
      note("Nothing was stored. If you publish it, anyone can read it, vote on it and review it. First take out names and anything else that is private."),
      form([], "Publish it", async () => void open(await publish(input)), { quiet: true, working: "Publishing…" }),
    ];
  return [
    wasRead && h("p", { role: "status" }, "The text that was read from the picture is in the box above. If any of it is wrong, correct it and check again."),
    h("section", { "aria-label": "Verdict" }, ruling({ ...found.verdict, checked: found.checkedClaim })),
    columns(
      card("The five signals", signals(found.verdict)),
      [card("Let others look at it", offer), found.links.length > 0 && card("Its links", links(found.links))]),
  ];
}
