// Building pages. Strings always become text nodes, never markup.

export function el(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.filter(Boolean));
  return element;
}

export const link = (href, words) => el("a", { href, target: "_blank", rel: "noreferrer" }, words);

function say(message, className = "") {
  const status = document.querySelector("#status");
  Object.assign(status, { textContent: message, className });
  if (message) status.scrollIntoView({ block: "nearest" });
}

/** A handler that runs once at a time and shows its failure. `work` may return words to show. */
export function action(waiting, work) {
  return async (event) => {
    event.preventDefault();
    if (document.body.dataset.busy) return;
    document.body.dataset.busy = "yes";
    say(waiting);
    try {
      say((await work(event)) ?? "");
    } catch (error) {
      say(error.message, "bad");
    } finally {
      delete document.body.dataset.busy;
    }
  };
}
