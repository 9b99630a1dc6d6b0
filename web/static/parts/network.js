// A picture of what lies around a source, and the same in sentences.
import { h, svg } from "../lib/dom.js";
import { count, outOf100, shortened } from "../lib/format.js";
import { sourceLink } from "./articles.js";
import { more, note, rows } from "./layout.js";

const TIES = {
  IMITATES: "imitates",
  COPIES: "copies",
  USES: "uses the account",
  LINKS_TO: "links to",
  RESOLVES_TO: "is hosted at",
};
const KINDS = { TRACKER: "Account", ADDRESS: "IP address" };
const RADIUS = 17;

/** On a ring, from the top down and cluster by cluster. Each has a height to itself, for its name. */
function placed([own, ...others], width, height) {
  const ring = [own, ...others.toSorted((a, b) => a.cluster - b.cluster)];
  return new Map(ring.map((node, index) => {
    const down = (2 * index) / (ring.length - 1) - 1;
    const across = (index % 2 ? 1 : -1) * Math.sqrt(1 - 0.8 * down ** 2);
    const [x, y] = [width / 2 + across * (width / 2 - 95), height / 2 + down * (height / 2 - 44)];
    return [node.id, { ...node, x, y, own: node === own, above: down < 0 }];
  }));
}

function tie(kind, from, to, middle) {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  // Each kind bends differently, so that two ties between the same nodes both show.
  const bend = 0.04 + 0.05 * Object.keys(TIES).indexOf(kind);
  // A long tie along one side swings inward, clear of the nodes between its ends.
  const inward = (from.x - middle) * (to.x - middle) > 0 && Math.abs(dy) > 100 ? 0.8 : 0;
  const along = from.x + dx / 2 - dy * bend;
  const [cx, cy] = [along + (middle - along) * inward, from.y + dy / 2 + dx * bend];
  const short = (RADIUS + 4) / Math.hypot(to.x - cx, to.y - cy);
  const d = `M${from.x} ${from.y}Q${cx} ${cy} ${to.x - (to.x - cx) * short} ${to.y - (to.y - cy) * short}`;
  return svg("path", { class: `tie ${kind.toLowerCase()}`, d, "marker-end": "url(#arrow)" });
}

function point({ kind, name, trust, x, y, own, above }) {
  const site = kind === "SOURCE";
  return svg("g", { class: own ? "node own" : "node", transform: `translate(${x} ${y})` },
    site ? svg("circle", { r: RADIUS }) : svg("rect", { x: -12, y: -12, width: 24, height: 24, rx: 3 }),
    site && svg("text", { class: "score", y: 4 }, trust == null ? "?" : outOf100(trust)),
    svg("text", { class: "name", y: above ? -25 : 34 }, shortened(site ? name : `${KINDS[kind]} ${name}`, site ? 28 : 24)));
}

const key = (kind) =>
  h("li", {}, svg("svg", { width: 30, height: 8, "aria-hidden": "true" },
    svg("path", { class: `tie ${kind.toLowerCase()}`, d: "M0 4h30" })), TIES[kind]);

export function networkPicture({ nodes, edges, truncated }) {
  if (!edges.length) return note("No ties to other sites are known.");
  const [width, step] = matchMedia("(width < 36rem)").matches ? [360, 46] : [640, 36];
  const height = 70 + step * nodes.length;
  const at = placed(nodes, width, height);
  const name = (id) => (at.get(id).kind === "SOURCE" ? sourceLink({ domain: at.get(id).name }) : at.get(id).name);
  const sentence = ({ kind, start, end, count: times }) =>
    [name(start), ` ${TIES[kind]} `, name(end), times > 1 && ` (${count(times, "time")})`];
  const arrow = svg("marker", { id: "arrow", viewBox: "0 0 8 8", refX: 7, refY: 4, markerWidth: 6, markerHeight: 6, orient: "auto" },
    svg("path", { d: "M0 0L8 4 0 8z" }));
  const label = `${count(edges.length, "tie")} around ${nodes[0].name}. A list follows.`;
  return [
    svg("svg", { class: "network", viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": label },
      arrow, edges.map(({ kind, start, end }) => tie(kind, at.get(start), at.get(end), width / 2)), [...at.values()].map(point)),
    h("ul", { class: "legend" }, [...new Set(edges.map(({ kind }) => kind))].map(key)),
    note("Circles are sites, with their trust out of 100.", truncated && " Only the closest ties are shown."),
    more("Show as a list", rows(edges, sentence)),
  ];
}
