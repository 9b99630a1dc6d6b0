// Who is signed in. The token is kept in the browser, for all its tabs.
const KEY = "newsweave.token";

export const session = Object.assign(new EventTarget(), { user: null });
export const token = () => localStorage.getItem(KEY);
export const mayReview = () => ["REVIEWER", "ADMIN"].includes(session.user?.role);
export const isAdmin = () => session.user?.role === "ADMIN";

export function setSession(signedIn) {
  if (signedIn) localStorage.setItem(KEY, signedIn.token);
  else localStorage.removeItem(KEY);
  session.user = signedIn?.user ?? null;
  session.dispatchEvent(new Event("change"));
}

// Another tab signed in or out. This one must not act under a name that it does not show.
addEventListener("storage", ({ key }) => key === KEY && location.reload());
