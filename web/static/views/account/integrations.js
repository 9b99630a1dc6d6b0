// API keys and webhooks.
import { ask, mutate } from "../../lib/api.js";
import { fill, h } from "../../lib/dom.js";
import { when } from "../../lib/format.js";
import { session } from "../../lib/session.js";
import { form, input, select } from "../../parts/forms.js";
import { meta, more, rows } from "../../parts/layout.js";
import { load } from "../../parts/states.js";
import { badge } from "../../parts/verdicts.js";

const ROLES = [["READER", "Read and vote"], ["REVIEWER", "Review too"], ["ADMIN", "Everything"]];
const KEYS = "{ account { items: apiKeys { id name role requestsPerMinute createdAt } } }";
const HOOKS = "{ account { items: webhooks { id url paused failingSince createdAt deliveries(first: 5) { at status error } } } }";

/** A list with a form that adds to it. `create` gives a secret, which is shown once. */
function collection({ query, draw, whenEmpty, fields, adding, create, secretName }) {
  const [list, reveal] = [h("div"), h("div", { role: "status" })];
  const act = (buttons, id) => form([], buttons, async ({ choice }) => {
    await mutate(choice, { id: ["ID!", id] });
    fill(reveal);
    refresh();
  });
  const refresh = () => fill(list, load(() => ask(query), ({ account }) => rows(account.items, (item) => draw(item, act), whenEmpty)));
  const adder = form(h("div", { class: "filters" }, fields), adding, async (values) => {
    const secret = await create(values);
    fill(reveal, h("div", { class: "secret" }, h("p", {}, `Copy ${secretName} now. It is not shown again.`), h("code", {}, secret)));
    refresh();
  }, { quiet: true });
  return [refresh(), reveal, adder];
}

const key = ({ id, name, role, requestsPerMinute, createdAt }, act) =>
  h("div", { class: "split" },
    h("div", {}, h("p", { class: "title" }, name), meta(new Map(ROLES).get(role), `${requestsPerMinute} requests a minute`, when(createdAt))),
    act({ revokeApiKey: "Revoke" }, id));

export function apiKeys() {
  const allowed = ROLES.slice(0, 1 + ROLES.findIndex(([role]) => role === session.user.role));
  return collection({
    query: KEYS,
    draw: key,
    whenEmpty: "A key lets a program use the API as you. You have none.",
    fields: [input("Name of the key", "name", { required: true }), select("It may", "role", Object.fromEntries(allowed))],
    adding: "Create a key",
    secretName: "the key",
    create: async ({ name, role }) => (await mutate("createApiKey", { input: ["ApiKeyInput!", { name, role }] }, "key")).key,
  });
}

function hook({ id, url, paused, failingSince, createdAt, deliveries }, act) {
  const state = paused ? badge("FAKE", "Paused") : failingSince ? badge("UNCERTAIN", "Failing") : badge("REAL", "Active");
  const delivery = ({ at, status, error }) => meta(when(at), error ?? `Delivered (${status})`);
  return h("div", { class: "split" },
    h("div", {},
      h("p", { class: "title" }, url),
      meta(state, when(createdAt)),
      more("Latest deliveries", rows(deliveries, delivery, "Nothing has been sent yet."))),
    act({ ...(paused && { resumeWebhook: "Resume" }), deleteWebhook: "Delete" }, id));
}

export const webhooks = () => collection({
  query: HOOKS,
  draw: hook,
  whenEmpty: "A webhook posts verdicts to an address of yours as they change. You have none.",
  fields: [
    input("Address", "url", { required: true, type: "url", placeholder: "https://" }),
    select("Send", "events", { labels: "New and changed labels", all: "Every change" }),
  ],
  adding: "Add a webhook",
  secretName: "the signing secret",
  async create({ url, events }) {
    const given = { url, filter: { labelChangesOnly: events === "labels" } };
    return (await mutate("createWebhook", { input: ["WebhookInput!", given] }, "secret")).secret;
  },
});
