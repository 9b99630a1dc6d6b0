// A list that keeps itself up to date while it is shown.
import { ask } from "../../lib/api.js";
import { region } from "../../lib/dom.js";
import { load, toast } from "../../parts/states.js";

const EVERY_MS = 2000;

export function polled(query, draw, signal) {
  const shown = region(draw, { class: "loaded" });
  let timer;
  async function refresh() {
    clearTimeout(timer);
    if (signal.aborted) return;
    try {
      shown.update(await ask(query));
    } finally {
      clearTimeout(timer);
      timer = setTimeout(again, EVERY_MS);
    }
  }
  const again = () => refresh().catch((error) => toast(error.message));
  return { element: load(refresh, () => shown.element), refresh: again };
}
