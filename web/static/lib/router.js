// An address for every view, without reloading the page.
import { session } from "./session.js";

let render;

export const articlePath = (id) => `/articles/${encodeURIComponent(id)}`;
export const claimPath = (id) => `/claims/${encodeURIComponent(id)}`;
export const sourcePath = (domain) => `/sources/${encodeURIComponent(domain)}`;
export const signInPath = () => `/account?${new URLSearchParams({ next: location.pathname })}`;

export function go(address) {
  history.pushState(null, "", address);
  render();
  scrollTo(0, 0);
  document.getElementById("main").focus({ preventScroll: true });
}

/** Keeps a view's filters in its address, so that it can be shared and returned to. */
export function remember(values) {
  const query = `${new URLSearchParams(Object.entries(values).filter(([, value]) => value))}`;
  history.replaceState(null, "", location.pathname + (query && `?${query}`));
}

function decoded(part) {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

export function startRouter(routes, show) {
  const find = (path) => routes.find(([pattern]) => pattern.test(path));
  let leaving;
  render = () => {
    leaving?.abort();
    leaving = new AbortController();
    const [pattern, view] = find(location.pathname) ?? routes[0];
    const key = decoded(location.pathname.match(pattern)?.[1] ?? "");
    show(view, { key, query: new URLSearchParams(location.search), signal: leaving.signal });
  };
  document.addEventListener("click", (event) => {
    const link = event.target.closest("a[href]");
    const modified = event.ctrlKey || event.metaKey || event.shiftKey || event.altKey;
    if (!link || modified || link.target || link.origin !== location.origin) return;
    if (!link.hash && !find(link.pathname)) return;
    event.preventDefault();
    if (link.hash) document.getElementById(link.hash.slice(1))?.focus();
    else go(link.href);
  });
  addEventListener("popstate", render);
  session.addEventListener("change", render);
  render();
}
