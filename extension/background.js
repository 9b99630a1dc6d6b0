// Connects the browser's events to the modules that handle them.

import { checkAutomatically } from "./lib/automatic.js";
import { checkPage, followNavigation, forget } from "./lib/checked-tabs.js";
import { addMenuItem, offerSelection } from "./lib/selection.js";
import { loadSettings } from "./lib/settings.js";
import { markOnLoad } from "./search/mark.js";

chrome.runtime.onInstalled.addListener(({ reason }) => {
  addMenuItem();
  if (reason === "install") chrome.runtime.openOptionsPage();
});

chrome.contextMenus.onClicked.addListener(offerSelection);
chrome.tabs.onRemoved.addListener(forget);

chrome.tabs.onUpdated.addListener((_id, change, tab) => {
  // Nobody is waiting for this work, so a closed tab or a stopped server just leaves no mark.
  if (change.status || change.url) visit(tab, change).catch((error) => console.info(error.message));
});

// The pop-up closes at any click beside it, so its slow work is done here.
chrome.runtime.onMessage.addListener(({ tabId, address }, _sender, reply) => {
  checkPage(tabId, address).then(
    (article) => reply({ article }),
    (error) => reply({ failure: error.message }),
  );
  return true;
});

async function visit(tab, change) {
  const checked = await followNavigation(tab);
  if (change.status !== "complete" || !tab.url?.startsWith("http") || tab.incognito) return;
  const { marks, searchSites, automatic } = await loadSettings();
  if (marks && searchSites.includes(new URL(tab.url).origin)) await markOnLoad(tab);
  else if (automatic !== "off" && !checked) await checkAutomatically(tab, automatic);
}
