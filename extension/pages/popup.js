// Chooses what the pop-up offers. Opening it sends nothing.

import { isPrivate, webAddress } from "../lib/addresses.js";
import { check, submit } from "../lib/api.js";
import { recall, remember } from "../lib/checked-tabs.js";
import { takeSelection } from "../lib/selection.js";
import { loadSettings } from "../lib/settings.js";
import { hasResults, markResults } from "../search/mark.js";
import { action, el, link } from "./dom.js";
import { showPrivately, showResult } from "./result.js";

const { server } = await loadSettings();
const view = document.querySelector("#view");
const serverName = () => el("strong", {}, new URL(server).host);
const paragraph = (...parts) => el("p", {}, ...parts);
const button = (words, waiting, work) =>
  el("button", { className: "primary", onclick: action(waiting, work) }, words);

if (!server) offerSettings();
else if (location.hash.startsWith("#selection:")) offerText(await takeSelection(location.hash.slice(1)));
else await offerTab(...(await chrome.tabs.query({ active: true, currentWindow: true })));

function show(heading, ...parts) {
  view.replaceChildren(el("h1", {}, heading), ...parts);
}

function offerSettings() {
  show(
    "Choose your server",
    paragraph("Newsweave asks a server that you run or trust. Until you choose one, it sends nothing."),
    link("options.html", "Open the settings"),
  );
}

function offerText(text) {
  if (!text) return show("No text to check", paragraph("Select it again, and right-click it."));
  show(
    "Check this text?",
    el("blockquote", { tabIndex: 0 }, text),
    paragraph("Only this text is sent to ", serverName(), ", which does not store it."),
    button("Check this text", "Checking…", () => checkText(text)),
  );
}

async function checkText(text) {
  const found = await check({ text });
  if (found.article) return showResult(view, server, found.article);
  showPrivately(
    view,
    found,
    paragraph("Nothing was stored. If you publish it, anyone can read it on ", serverName(), ", vote on it and review it."),
    button("Publish it", "Publishing…", async () => showResult(view, server, await submit({ text }))),
  );
}

async function offerTab(tab) {
  const url = webAddress(tab?.url);
  if (!url) return show("Nothing to check here", paragraph("Open an article or a page of search results."));
  const article = await recall(tab);
  if (article) return showChecked(tab, url, article);
  // The browser lets no extension read some pages, such as its store.
  if (await hasResults(tab).catch(() => false)) return offerMarks(tab);
  offerPage(tab, url);
}

function offerMarks(tab) {
  show(
    "Mark these search results?",
    paragraph("The results’ host names are sent to ", serverName(), ". Your search words are not."),
    button("Mark the results", "Looking the sources up…", async () => `Results marked: ${await markResults(tab)}.`),
  );
}

function offerPage(tab, url) {
  const send = async () => {
    const { article, failure } = await chrome.runtime.sendMessage({ tabId: tab.id, address: url.href });
    if (failure) throw new Error(failure);
    await showChecked(tab, url, article);
  };
  const warning = el("p", { className: "notice mixed" }, "This address looks private. Send it only if anyone may see it.");
  show(
    "Check this page?",
    el("blockquote", { className: "address", tabIndex: 0 }, url.href),
    isPrivate(url) ? warning : "",
    paragraph(
      "Only this address is sent. ",
      serverName(),
      " reads the page without your sign-in, and the address and the article become public there.",
    ),
    button(isPrivate(url) ? "Send it anyway" : "Check this page", "Checking…", send),
    el("p", { className: "hint" }, "To check a passage, select it and right-click."),
  );
}

function showChecked(tab, url, article) {
  return showResult(view, server, article, (changed) => remember(tab.id, url.href, changed));
}
