// What the user chose, and the sites that those choices need.

const DEFAULTS = {
  server: "",
  marks: false,
  searchSites: [
    "https://www.google.com",
    "https://www.bing.com",
    "https://duckduckgo.com",
    "https://html.duckduckgo.com",
  ],
  automatic: "off", // Or "look-up", or "submit".
};

export const loadSettings = () => chrome.storage.local.get(DEFAULTS);

export async function saveSettings(settings) {
  // Tokens and article ids belong to the server that gave them.
  if (settings.server !== (await loadSettings()).server) await chrome.storage.session.clear();
  await chrome.storage.local.set(settings);
}

export function neededOrigins({ server, marks, searchSites, automatic }) {
  if (automatic !== "off") return ["http://*/*", "https://*/*"];
  return [server, ...(marks ? searchSites : [])].map((site) => `${new URL(site).origin}/*`);
}
