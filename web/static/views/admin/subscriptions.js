// The feeds that this site polls, and how they are doing.
import { mutate } from "../../lib/api.js";
import { h } from "../../lib/dom.js";
import { number, when } from "../../lib/format.js";
import { checkbox, form, input, select } from "../../parts/forms.js";
import { card, columns, meta, more, note, rows } from "../../parts/layout.js";
import { STARTER, starterOffer } from "../../parts/starter.js";
import { badge } from "../../parts/verdicts.js";
import { polled } from "./polling.js";

const FEEDS = `{ feeds { url kind title succeededAt error counts { listed added changed withdrawn bad postponed forbidden } } site { ${STARTER} } }`;
const KINDS = { ARTICLES: "Articles", FACT_CHECKS: "Fact-checks", SOURCES: "Ratings of sources" };
const COUNTS = { listed: "listed", added: "new", changed: "corrected", withdrawn: "withdrawn", bad: "unreadable", postponed: "to be tried again", forbidden: "forbidden by robots.txt" };

function feed({ url, kind, title, succeededAt, error, counts }, done) {
  const health = error ? badge("FAKE", "Failing") : succeededAt ? badge("REAL", "Healthy") : badge("NOT_ENOUGH_EVIDENCE", "Not polled yet");
  const removal = form(kind !== "ARTICLES" && checkbox("Withdraw what it brought", "withdraw"), { yes: "Stop polling it" }, async ({ withdraw }) => {
    await mutate("removeFeed", { url: ["String!", url], withdraw: ["Boolean!", Boolean(withdraw)] });
    done();
  });
  return [
    h("div", { class: "split" }, h("div", {}, h("p", { class: "title", dir: "auto" }, title ?? url), title && note(url)), health),
    meta(KINDS[kind], succeededAt && ["Last success ", when(succeededAt)]),
    counts && meta(...Object.entries(COUNTS).filter(([key]) => key === "listed" || counts[key]).map(([key, name]) => `${number(counts[key])} ${name}`)),
    error && h("p", { class: "problem" }, error),
    more("Remove", removal),
  ];
}

export function subscriptions(signal) {
  const { element, refresh } = polled(FEEDS, ({ feeds, site }) => [
    rows(feeds, (each) => feed(each, refresh), "This site has no subscription."),
    site.factChecksToEmbed > 0 && note(`${number(site.factChecksToEmbed)} fact-checks are still being prepared.`),
    more("The starter set", starterOffer(site.starterSet, refresh)),
  ], signal);
  const pollNow = form([], "Poll them all now", async () => {
    await mutate("pollFeeds");
    return "They are being polled.";
  }, { quiet: true });
  const fields = [input("Address", "url", { required: true, type: "url", placeholder: "https://" }), select("It holds", "kind", KINDS)];
  const adding = form(fields, "Subscribe", async ({ url, kind }) => {
    await mutate("addFeed", { url: ["String!", url], kind: ["FeedKind!", kind] });
    refresh();
  }, { working: "Trying the address…" });
  return columns(card("Subscriptions", element, pollNow), card("Add a subscription", adding));
}
