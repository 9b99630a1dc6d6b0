// A fact-check: who checked what, when, and what they found.
import { h, outsideLink } from "../lib/dom.js";
import { when } from "../lib/format.js";
import { claimPath } from "../lib/router.js";
import { meta } from "./layout.js";
import { badge } from "./verdicts.js";

export const CHECK = "id claim title url rating label publisher publishedAt approved claimant claimedAt";

/** `remarks` join the line that names the checker. */
export function check({ id, claim, title, url, rating, label, publisher, publishedAt, approved, claimant, claimedAt }, ...remarks) {
  return h("div", { class: "split" },
    h("div", {},
      h("p", { class: "title", dir: "auto" }, "Claim: ", h("a", { href: claimPath(id) }, h("q", {}, claim))),
      (claimant || claimedAt) && meta(claimant && `Claimed by ${claimant}`, claimedAt && [claimant ? "" : "Claimed ", when(claimedAt)]),
      h("p", { dir: "auto" }, url ? outsideLink(url, title ?? "Read the fact-check") : title),
      meta(`Checked by ${publisher ?? "a fact-checker"}`, publishedAt && when(publishedAt), ...remarks, !approved && "Publisher not approved, so not counted")),
    badge(label ?? "NOT_ENOUGH_EVIDENCE", rating ?? "Not rated"));
}

export const matchedWords = (sentence) => sentence && h("p", { dir: "auto" }, "This text says: ", h("q", {}, sentence));
