// Opt-in checking of the public articles that the user opens.

import { isPrivate, webAddress } from "./addresses.js";
import { lookUp, submit } from "./api.js";
import { remember } from "./checked-tabs.js";
import { inject } from "./inject.js";

export async function checkAutomatically(tab, mode) {
  const page = webAddress(tab.url);
  if (isPrivate(page)) return;
  const url = publicAddress(page, await inject(tab, readDeclarations));
  if (!url) return;
  const article = (await lookUp(url)) ?? (mode === "submit" ? await submit({ url }) : null);
  if (article) await remember(tab.id, page.href, article);
}

function publicAddress(page, { isArticle, unlisted, canonical }) {
  if (!isArticle || unlisted) return null;
  if (!page.search) return page.href;
  // A query may hold a personal key, so only what the page publishes as its address is sent.
  const declared = webAddress(canonical);
  return declared?.origin === page.origin && declared.pathname === page.pathname ? declared.href : null;
}

function readDeclarations() {
  const data = [...document.querySelectorAll('script[type="application/ld+json"]')];
  return {
    isArticle:
      document.querySelector('meta[property="og:type"][content="article" i]') !== null ||
      data.some((script) => /(NewsArticle|"Article|"BlogPosting)"/.test(script.textContent)),
    unlisted: document.querySelector('meta[name="robots" i]:is([content*="noindex" i], [content="none" i])') !== null,
    canonical: document.querySelector('link[rel="canonical"]')?.href ?? "",
  };
}
