// The frame around the views: their addresses, the navigation and the demo notice.
import { ask } from "./lib/api.js";
import { h } from "./lib/dom.js";
import { startRouter } from "./lib/router.js";
import { isAdmin, mayReview, session } from "./lib/session.js";
import { load } from "./parts/states.js";
import { accountView } from "./views/account.js";
import { adminView } from "./views/admin.js";
import { articleView } from "./views/article.js";
import { checkView } from "./views/check.js";
import { claimView } from "./views/claim.js";
import { claimsView } from "./views/claims.js";
import { feedView } from "./views/feed.js";
import { reviewView } from "./views/review.js";
import { sourceView } from "./views/source.js";
import { sourcesView } from "./views/sources.js";

// api/dashboard.py serves the page at the same addresses.
const ROUTES = [
  [/^\/$/, checkView],
  [/^\/articles\/([^/]+)$/, articleView],
  [/^\/feed$/, feedView],
  [/^\/sources$/, sourcesView],
  [/^\/sources\/([^/]+)$/, sourceView],
  [/^\/account$/, accountView],
  [/^\/review$/, reviewView],
  [/^\/claims$/, claimsView],
  [/^\/claims\/([^/]+)$/, claimView],
  [/^\/admin$/, adminView],
];
const FRAME = "{ site { name demo neo4jBrowserUrl } me { id username role } }";
const main = document.getElementById("main");

function drawNavigation() {
  const here = `/${location.pathname.split("/")[1]}`.replace("/articles", "/");
  const places = [["/", "Check"], ["/feed", "Feed"], ["/claims", "Fact-checks"], ["/sources", "Sources"]];
  if (mayReview()) places.push(["/review", "Review"]);
  if (isAdmin()) places.push(["/admin", "Admin"]);
  places.push(["/account", session.user ? "Account" : "Sign in"]);
  const link = ([href, name]) => h("a", { href, "aria-current": href === here && "page" }, name);
  document.getElementById("nav").replaceChildren(...places.map(link));
}

function show(view, context, site) {
  const entitle = (title) => (document.title = `${title} · ${site.name}`);
  drawNavigation();
  main.replaceChildren(view({ ...context, site, entitle }));
}

function start({ site, me }) {
  session.user = me;
  document.getElementById("site-name").textContent = site.name;
  document.getElementById("demo").hidden = !site.demo;
  startRouter(ROUTES, (view, context) => show(view, context, site));
}

main.replaceChildren(load(() => ask(FRAME), start));
