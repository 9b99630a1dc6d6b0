// The settings form.

import { holdOnly } from "../lib/access.js";
import { isLoopback, webAddress } from "../lib/addresses.js";
import { greet } from "../lib/api.js";
import { loadSettings, neededOrigins, saveSettings } from "../lib/settings.js";
import { action } from "./dom.js";

const form = document.querySelector("form");
const fields = form.elements;

fill(await loadSettings());
form.onsubmit = action("Saving…", save);
form.hidden = false;

function fill({ server, marks, searchSites, automatic }) {
  fields.server.value = server || "http://127.0.0.1:8000";
  fields.marks.checked = marks;
  fields.searchSites.value = searchSites.join("\n");
  fields.automatic.value = automatic;
}

function parse(text) {
  const url = webAddress(text);
  if (url && !/[*%]/.test(url.hostname)) return url;
  throw new Error(`“${text}” is not a web address. Write it like https://news.example.`);
}

function read() {
  const { origin, pathname } = parse(fields.server.value);
  return {
    server: origin + pathname.replace(/\/(graphql\/?)?$/, ""),
    marks: fields.marks.checked,
    searchSites: fields.searchSites.value.split(/\s+/).filter(Boolean).map((site) => parse(site).origin),
    automatic: fields.automatic.value,
  };
}

async function save() {
  const settings = read();
  if (!(await holdOnly(neededOrigins(settings)))) {
    throw new Error("Not saved: these settings need the access that the browser asked about.");
  }
  // Saved first, so that sending can be turned off while the server is down.
  await saveSettings(settings);
  fill(settings);
  await greet(settings.server).catch((error) => {
    throw new Error(`Saved, but ${error.message}`);
  });
  const url = new URL(settings.server);
  const exposed = url.protocol === "http:" && !isLoopback(url);
  return `Saved. The server answers.${exposed ? " Without https, others on the network can read what you send, passwords too." : ""}`;
}
