// Carries selected text from the context menu to a window that asks before sending it.

export function addMenuItem() {
  chrome.contextMenus.removeAll(() =>
    chrome.contextMenus.create({
      id: "selection",
      title: "Check selected text with Newsweave…",
      contexts: ["selection"],
    }),
  );
}

export async function offerSelection({ selectionText }) {
  const key = `selection:${crypto.randomUUID()}`;
  await chrome.storage.session.set({ [key]: selectionText });
  await chrome.windows.create({ url: `pages/popup.html#${key}`, type: "popup", width: 420, height: 640 });
}

export async function takeSelection(key) {
  const { [key]: text } = await chrome.storage.session.get(key);
  await chrome.storage.session.remove(key);
  return text;
}
