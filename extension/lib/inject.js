/** Runs `func` in a tab. It is sent as source, so it can use nothing from outside its own body. */
export async function inject(tab, func, ...args) {
  const [{ result }] = await chrome.scripting.executeScript({ target: { tabId: tab.id }, func, args });
  return result;
}
