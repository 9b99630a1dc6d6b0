// Where a result really leads.

import { isPrivate, webAddress } from "../lib/addresses.js";

const ENGINES = /^((www\.)?google\.com|(www\.)?bing\.com|((html|lite)\.)?duckduckgo\.com)$/;

const REDIRECTS = {
  "/url": (query) => query.get("url") ?? query.get("q"),
  "/l/": (query) => query.get("uddg"),
  "/ck/a": (query) => fromBase64(query.get("u")?.replace(/^a1/, "")),
};

/** The URL of a public site, or null. `shown` is the address printed with the result. */
export function targetOf({ href, shown }, pageUrl) {
  const isEngine = (url) => url.hostname === new URL(pageUrl).hostname || ENGINES.test(url.hostname);
  let url = webAddress(href);
  // Only the engine's own links are unwrapped, or any site could borrow a trusted one's mark.
  if (url && isEngine(url)) {
    url = webAddress(REDIRECTS[url.pathname]?.(url.searchParams)) ?? webAddress(shown.split(/\s/)[0]);
  }
  return url && !isEngine(url) && !isPrivate(url) ? url : null;
}

function fromBase64(text = "") {
  try {
    return atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  } catch {
    return null;
  }
}
