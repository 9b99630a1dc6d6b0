// Forms that say when they are working and why they failed.
import { fill, h } from "../lib/dom.js";

const labelled = (label, control) => h("label", { class: "field" }, h("span", {}, label), control);

export const input = (label, name, attributes = {}) => labelled(label, h("input", { name, ...attributes }));

export const textarea = (label, name, attributes = {}) =>
  labelled(label, h("textarea", { name, rows: 2, dir: "auto", ...attributes }));

export function select(label, name, options, chosen, attributes = {}) {
  const option = ([value, text]) => h("option", { value, selected: value === chosen }, text);
  return labelled(label, h("select", { name, ...attributes }, Object.entries(options).map(option)));
}

const valuesOf = (element) => Object.fromEntries(new FormData(element));

/**
 * `buttons` is a name, or names by the `choice` that each one sends.
 * `act` gets the values, and a function that tells the user how it is going.
 */
export function form(fields, buttons, act, { quiet = false, working = "", keep = false } = {}) {
  const progress = h("p", { class: "note", role: "status" });
  const problem = h("p", { class: "problem", role: "alert" });
  const single = typeof buttons === "string";
  const button = ([value, name]) => h("button", { value, class: single && !quiet && "primary" }, name);
  const actions = h("div", { class: "actions" }, Object.entries(single ? { "": buttons } : buttons).map(button));
  const element = h("form", { onsubmit }, fields, actions, progress, problem);

  async function onsubmit(event) {
    event.preventDefault();
    // Disabling the button instead would take the keyboard's focus away.
    if (element.classList.contains("busy")) return;
    element.classList.add("busy");
    fill(problem);
    fill(progress, working);
    try {
      const values = { ...valuesOf(element), choice: event.submitter?.value };
      const outcome = await act(values, (message) => fill(progress, message));
      fill(progress, typeof outcome === "string" && outcome);
      if (!keep) element.reset();
    } catch (error) {
      fill(progress);
      fill(problem, error.message);
    } finally {
      element.classList.remove("busy");
    }
  }
  return element;
}

/** Calls `show` with the fields' values now and whenever they change. */
export function filters(fields, show) {
  let shown, typing;
  const apply = () => {
    const values = valuesOf(element);
    if (JSON.stringify(values) !== shown) show(values);
    shown = JSON.stringify(values);
  };
  const element = h("form", {
    class: "filters",
    role: "search",
    onchange: apply,
    oninput() {
      clearTimeout(typing);
      typing = setTimeout(() => element.isConnected && apply(), 350);
    },
    onsubmit(event) {
      event.preventDefault();
      apply();
    },
  }, fields);
  apply();
  return element;
}

export const checkbox = (label, name) => h("label", { class: "choice" }, h("input", { type: "checkbox", name }), label);
