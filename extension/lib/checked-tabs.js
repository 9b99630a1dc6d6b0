// Each tab's article, for as long as the tab stays on that page.

import { webAddress } from "./addresses.js";
import { submit } from "./api.js";
import { clearBadge, showBadge } from "./badge.js";

const key = (tabId) => `tab:${tabId}`;
const stored = async (tabId) => (await chrome.storage.session.get(key(tabId)))[key(tabId)];
const isAt = (tab, address) => webAddress(tab?.url)?.href === address;

export const forget = (tabId) => chrome.storage.session.remove(key(tabId));

export async function recall(tab) {
  const entry = await stored(tab.id);
  return entry && isAt(tab, entry.address) ? entry.article : null;
}

export async function remember(tabId, address, article) {
  // The tab may have moved on, or closed, while the server worked.
  if (!isAt(await chrome.tabs.get(tabId).catch(() => null), address)) return;
  await chrome.storage.session.set({ [key(tabId)]: { address, article } });
  await showBadge(tabId, article.verdict);
}

export async function checkPage(tabId, address) {
  const article = await submit({ url: address });
  await remember(tabId, address, article);
  return article;
}

/** The browser drops a badge on a reload, and keeps it when a script changes the address. */
export async function followNavigation(tab) {
  const entry = await stored(tab.id);
  const stays = entry && isAt(tab, entry.address);
  if (stays) await showBadge(tab.id, entry.article.verdict);
  else if (entry) await Promise.all([forget(tab.id), clearBadge(tab.id)]);
  return Boolean(stays);
}
