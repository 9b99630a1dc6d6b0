// Building elements. A string always becomes a text node, so users' text stays text.

function build(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value != null && value !== false) element.setAttribute(name, value === true ? "" : value);
  }
  return fill(element, children);
}

/** Replaces an element's children. Lists are flattened, and what is absent is left out. */
export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter((child) => child || child === 0));
  return element;
}

export const h = (tag, attributes = {}, ...children) =>
  build(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  build(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** A link to another site if the address is http(s), and otherwise plain text. */
export function outsideLink(address, text = address) {
  const url = address && URL.canParse(address) ? new URL(address) : null;
  if (!["http:", "https:"].includes(url?.protocol)) return h("span", {}, text);
  return h("a", { href: url.href, target: "_blank", rel: "noopener noreferrer nofollow ugc" }, text);
}

/** Text in which the http(s) addresses are links. */
export const withLinks = (text) =>
  text.split(/(\bhttps?:\/\/[^\s<>"]+)/).map((piece, index) => {
    if (index % 2 === 0) return piece;
    const address = /[.,;:!?]$/.test(piece) ? piece.slice(0, -1) : piece;
    return [outsideLink(address), piece.slice(address.length)];
  });

/** An element that is drawn again only when its data changes, so focus and selection survive. */
export function region(draw, attributes = {}) {
  const element = h("div", attributes);
  let shown;
  const update = (data) => {
    const next = JSON.stringify(data);
    if (next !== shown) fill(element, draw(data));
    shown = next;
  };
  return { element, update };
}
