// These run inside the search page, by `inject`, where the page's scripts cannot see their variables.

/** The results' links. Some engines draw them after the page has loaded, hence the wait. */
export async function readResults(layouts, { patienceMs = 0, onlyIfNew = false }) {
  const find = () => layouts.find(({ link }) => document.querySelector(link));
  const deadline = Date.now() + patienceMs;
  while (!find() && Date.now() < deadline) await new Promise((wake) => setTimeout(wake, 200));
  const layout = find();
  const links = layout ? [...document.querySelectorAll(layout.link)] : [];
  // Engines rewrite their address after loading, which the browser reports as another load.
  const seen = (globalThis.newsweaveSeen ??= new WeakSet());
  if (onlyIfNew && links.every((link) => seen.has(link))) return [];
  if (onlyIfNew) for (const link of links) seen.add(link);
  const boxes = links.map((link) => link.closest(layout.result) ?? link.parentElement);
  globalThis.newsweaveBoxes = boxes;
  return links.map((link, n) => ({
    href: link.href,
    shown: boxes[n].querySelector("cite")?.textContent.trim() ?? "",
  }));
}

export function drawMarks(marks) {
  const span = (className, textContent) => Object.assign(document.createElement("span"), { className, textContent });
  // The engine's own theme setting decides, not the system's: light text means a dark page.
  const dark = Number(getComputedStyle(document.body).color.match(/[\d.]+/g)[1]) > 140;
  for (const old of document.querySelectorAll(".newsweave-mark")) old.remove();
  globalThis.newsweaveBoxes?.forEach((box, n) => {
    // Links to a site's sections share their result's box, and its mark.
    if (!marks[n] || box.querySelector(":scope > .newsweave-mark")) return;
    const { tone, sign, words, detail, note } = marks[n];
    const mark = span(`newsweave-mark newsweave-${tone}`, "");
    mark.style.colorScheme = dark ? "dark" : "light";
    mark.title = "Newsweave’s view of the source, not of this article";
    mark.append(span("newsweave-risk", `${sign} ${words} · ${detail}`));
    if (note) mark.append(" ", span("newsweave-note", note));
    box.prepend(mark);
  });
}
