// Marks a page of search results, from one request that holds host names only.

import { sourcesOf } from "../lib/api.js";
import { inject } from "../lib/inject.js";
import { drawMarks, readResults } from "./in-page.js";
import { LAYOUTS } from "./layouts.js";
import { marksFor } from "./risk.js";
import { targetOf } from "./targets.js";

const MOST_HOSTS = 100; // The API's limit.

export const hasResults = async (tab) => (await inject(tab, readResults, LAYOUTS, {})).length > 0;

export const markOnLoad = (tab) => markResults(tab, { patienceMs: 5000, onlyIfNew: true });

/** Gives the number of results that were marked. */
export async function markResults(tab, options = {}) {
  const links = await inject(tab, readResults, LAYOUTS, options);
  const hosts = links.map((link) => targetOf(link, tab.url)?.hostname);
  // Sorted, so that the server does not learn the ranking.
  const asked = [...new Set(hosts.filter(Boolean))].slice(0, MOST_HOSTS).sort();
  if (asked.length === 0) return 0;
  const sources = await sourcesOf(asked);
  const marks = marksFor(hosts.map((host) => sources[asked.indexOf(host)] ?? null));
  await chrome.scripting.insertCSS({ target: { tabId: tab.id }, files: ["search/marks.css"] });
  await inject(tab, drawMarks, marks);
  return marks.filter(Boolean).length;
}
