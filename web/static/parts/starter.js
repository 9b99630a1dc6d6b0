// The offer of the starter set, for a site that knows no fact-checks.
import { mutate } from "../lib/api.js";
import { h } from "../lib/dom.js";
import { number } from "../lib/format.js";
import { isAdmin } from "../lib/session.js";
import { form } from "./forms.js";
import { card, note, rows } from "./layout.js";

export const STARTER = "hasEvidence factChecksToEmbed starterSet { name terms }";

export const starterOffer = (starterSet, done = () => {}) => [
  rows(starterSet, ({ name, terms }) => [h("p", { class: "title" }, name), note(terms)]),
  isAdmin()
    ? form([], "Subscribe and download", async () => {
      await mutate("addStarterSet");
      done();
      return "Subscribed. The download takes a few minutes.";
    })
    : note("An admin can subscribe to these here, or by running ", h("code", {}, "newsweave feeds starter"), "."),
];

export function evidenceNotice({ hasEvidence, factChecksToEmbed, starterSet }) {
  if (!hasEvidence) return card("This site knows no fact-checks yet", h("p", {}, "So it can say little. A starter set of public ones would change that."), starterOffer(starterSet));
  return factChecksToEmbed > 0 && note(`${number(factChecksToEmbed)} new fact-checks are still being prepared. Until then they are found only by their words.`);
}
