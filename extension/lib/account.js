// Who is signed in. It is kept in memory, until the browser closes.

import { logIn } from "./api.js";

export const currentAccount = async () => (await chrome.storage.session.get("account")).account;

export const signOut = () => chrome.storage.session.remove("account");

export async function signIn(username, password) {
  const { token, user } = await logIn(username, password);
  await chrome.storage.session.set({ account: { token, username: user.username } });
}
