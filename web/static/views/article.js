// The result of a check, kept up to date while it is open.
import { ask } from "../lib/api.js";
import { fill, h, outsideLink, region } from "../lib/dom.js";
import { askedAbout, headline, when } from "../lib/format.js";
import { openLive, refresher } from "../lib/live.js";
import { claimPath } from "../lib/router.js";
import { mayReview } from "../lib/session.js";
import { ROW, briefRow, sourceLink } from "../parts/articles.js";
import { card, columns, heading, meta, page, rows } from "../parts/layout.js";
import { PUBLICATION, publications } from "../parts/spread.js";
import { deadEnd, load } from "../parts/states.js";
import { STANDING } from "../parts/trust.js";
import { DESK, desk } from "./article/desk.js";
import { discussion } from "./article/discussion.js";
import { CLAIMS, FACT_CHECKS, LINKS, claims, factChecks, links, publisher } from "./article/evidence.js";
import { HISTORY, history } from "./article/history.js";
import { report } from "./article/report.js";
import { annotatedText } from "./article/text.js";
import { CHECKED, VERDICT, ruling, signals } from "./article/verdict.js";
import { VOTES, voting } from "./article/votes.js";

const REVIEWS = "reviews { at imported reviewer { username } }";
const changing = () => `${mayReview() ? DESK : ""} ${REVIEWS} ${VERDICT} ${CHECKED} ${HISTORY} ${VOTES} ${FACT_CHECKS} ${CLAIMS} ${LINKS} source { ${STANDING} }`;
const whole = () => `id title text author url claimedUrl language submittedAt requestCount topic { name } publications { ${PUBLICATION} } ${changing()}`;
const EVENTS = `subscription($id: ID!, $after: String) {
  verdictUpdated(filter: {articleIds: [$id]}, after: $after) { cursor }
}`;

const gone = () => deadEnd("No such article", "It may have been removed, or the link may be cut short.", "/", "Check a story");

function byline({ source, author, topic, submittedAt, requestCount, url }) {
  return meta(
    source && sourceLink(source),
    author,
    topic?.name,
    ["First seen ", when(submittedAt)],
    requestCount > 0 && askedAbout(requestCount),
    url && outsideLink(url, "Open the original"));
}

const decider = ([review]) =>
  review && meta(review.imported ? "Labelled in an imported file" : `Reviewed by ${review.reviewer?.username ?? "a former reviewer"}`, when(review.at));

function result(article, read, signal) {
  const parts = {
    ruling: region(ruling, { "aria-live": "polite" }),
    decider: region(decider),
    claim: region((id) => h("a", { href: claimPath(id) }, "See how the claim spread")),
    signals: region(signals),
    factChecks: region(factChecks),
    claims: region(claims),
    publisher: region(publisher),
    links: region(links),
    history: region(history),
  };
  const refresh = refresher(signal, async () => {
    const now = await read(changing());
    if (now) show(now);
    else fill(element, gone());
  });
  const votes = voting(article.id, refresh);
  const reviewing = mayReview() && desk(article, refresh);
  function show(now) {
    const { label, basis, score, reasons } = now.verdict;
    parts.ruling.update({ label, basis, score, reasons, disputed: now.consensus.state === "DISPUTED", checked: now.checkedClaim });
    parts.signals.update(now.verdict);
    parts.factChecks.update({ matches: now.factChecks, checked: now.checkedClaim });
    parts.claims.update(now.claims);
    parts.publisher.update({ source: now.source, claimedUrl: article.claimedUrl });
    parts.links.update(now.links);
    parts.history.update(now.history);
    parts.claim.update(now.checkedClaim?.factCheck.id ?? article.id);
    parts.decider.update(now.reviews);
    votes.update(now);
    if (reviewing) reviewing.update(now);
  }

  const state = h("p", { class: "live", role: "status" }, "Connecting…");
  const live = openLive(signal, (connected) => {
    fill(state, connected ? "Live" : "Reconnecting…").classList.toggle("on", connected);
  });
  live.subscribe(EVENTS, { id: article.id }, article.history.at(-1)?.cursor, refresh);

  const alternatives = load(() => read(`alternatives { ${ROW} }`), (found) =>
    rows(found?.alternatives ?? [], briefRow, "No better-trusted source is known to cover this story."));
  const element = page(
    h("div", { class: "split" }, heading(headline(article), byline(article)), state),
    h("section", { "aria-label": "Verdict" }, parts.ruling.element, parts.decider.element),
    columns([
      card("The five signals", parts.signals.element),
      card("The text", annotatedText(article, read), report(article)),
      card("Matching fact-checks", parts.factChecks.element, parts.claims.element),
      reviewing && reviewing.element,
    ], [
      card("The source", parts.publisher.element),
      card("Where it spread",
        publications(article.publications.slice(0, 5)),
        parts.claim.element),
      article.links.length > 0 && card("Its links", parts.links.element),
      card("Better alternatives", alternatives),
      card("History of the verdict", parts.history.element),
      card("Readers’ votes", votes.element),
    ]),
    card("Discussion", discussion(article.id, read, live)));
  show(article);
  return element;
}

export function articleView({ key: id, entitle, signal }) {
  const read = async (selection) => (await ask(`query($id: ID) { article(id: $id) { ${selection} } }`, { id })).article;
  entitle("Result");
  return load(() => read(whole()), (article) => {
    if (!article || signal.aborted) return gone();
    entitle(headline(article));
    return result(article, read, signal);
  });
}
