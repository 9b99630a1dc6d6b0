// Feed: all that has been checked, and what it adds up to.
import { ask } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { count, dayName, number } from "../lib/format.js";
import { remember } from "../lib/router.js";
import { ROW, articleRow, briefRow } from "../parts/articles.js";
import { dayChart, groupChart } from "../parts/charts.js";
import { filters, input, select } from "../parts/forms.js";
import { card, columns, figures, heading, note, page, rows } from "../parts/layout.js";
import { PAGE_INFO, load, paged } from "../parts/states.js";
import { LABELS } from "../parts/verdicts.js";

const COUNTS = "verdicts { real uncertain fake notEnoughEvidence total }";
const STATS = `{
  trendingFakes(first: 5) { ${ROW} }
  growing(first: 5) { now before article { ${ROW} } }
  stats(days: 28) { articles sources factChecks votes byDay { day ${COUNTS} } byTopic { topic { name } ${COUNTS} } }
}`;
const ARTICLES = `query($filter: ArticleFilter, $order: ArticleOrder!, $after: String) {
  articles(filter: $filter, orderBy: $order, after: $after) { nodes { ${ROW} } ${PAGE_INFO} }
}`;
const ORDERS = { "": "Verified first", NEWEST: "Newest", TRENDING: "Trending", MOST_REQUESTED: "Most asked about" };

function results({ search, label, topic, order }) {
  const filter = { search: search.trim() || null, labels: label ? [label] : null, topic: topic || null };
  const getPage = async (after) => (await ask(ARTICLES, { filter, order: order || "VERIFIED_FIRST", after })).articles;
  const narrowed = Object.values(filter).some(Boolean);
  return paged(getPage, articleRow, narrowed ? "Nothing matches. Try fewer words or filters." : "Nothing has been checked yet.");
}

function browser(topics, query) {
  const list = h("div");
  const named = Object.fromEntries(topics.map(({ slug, name }) => [slug, name]));
  const fields = [
    input("Search", "search", { type: "search", value: query.get("search"), placeholder: "Words or a link" }),
    select("Verdict", "label", { "": "Any", ...LABELS }, query.get("label")),
    select("Topic", "topic", { "": "Any", ...named }, query.get("topic")),
    select("Order", "order", ORDERS, query.get("order")),
  ];
  return [filters(fields, (values) => {
    remember(values);
    fill(list, results(values));
  }), list];
}

const grown = ({ article, now, before }) => article && briefRow(article, `${count(now, "request")}, up from ${number(before)}`);

function overview({ stats, trendingFakes, growing }) {
  const days = stats.byDay.map(({ day, verdicts }) => ({ name: dayName(day), verdicts }));
  const topics = stats.byTopic
    .filter(({ verdicts }) => verdicts.total)
    .map(({ topic, verdicts }) => ({ name: topic?.name ?? "No topic", verdicts }))
    .sort((a, b) => b.verdicts.total - a.verdicts.total);
  const totals = { Articles: stats.articles, Sources: stats.sources, "Fact-checks": stats.factChecks, Votes: stats.votes };
  return page(
    card("What grew this week", rows(growing, grown, "Nothing is asked about more than last week.")),
    card("Trending fakes", rows(trendingFakes, briefRow, "No fake has been asked about this week.")),
    card("In all", figures(Object.entries(totals).map(([name, value]) => [name, number(value)]))),
    stats.articles > 0 && [
      card("The last four weeks", dayChart("Verdicts by day", days), note("Estimates are counted with the rest.")),
      card("By topic", groupChart("Verdicts by topic", "Topic", topics)),
    ]);
}

export function feedView({ entitle, query, signal }) {
  entitle("Feed");
  return page(
    heading("Feed", note("Everything that has been checked here.")),
    columns(
      card("Articles", load(() => ask("{ topics { slug name } }"), ({ topics }) => !signal.aborted && browser(topics, query))),
      load(() => ask(STATS), overview)));
}
