// The verdict on the toolbar icon.

import { describe } from "./verdicts.js";

export async function showBadge(tabId, verdict) {
  const { badge, words, colour } = describe(verdict);
  await chrome.action.setBadgeBackgroundColor({ tabId, color: colour });
  await chrome.action.setBadgeTextColor({ tabId, color: "#ffffff" });
  await chrome.action.setTitle({ tabId, title: `Newsweave: ${words}` });
  await chrome.action.setBadgeText({ tabId, text: badge });
}

export async function clearBadge(tabId) {
  await chrome.action.setTitle({ tabId, title: "Newsweave" });
  await chrome.action.setBadgeText({ tabId, text: "" });
}
