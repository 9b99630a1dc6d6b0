// Numbers, times and names as people read them.
import { h } from "./dom.js";

const UNITS = [["day", 86_400], ["hour", 3_600], ["minute", 60]];
const relative = new Intl.RelativeTimeFormat("en", { numeric: "auto" });

export const number = (value) => value.toLocaleString("en");
export const count = (value, noun) => `${number(value)} ${noun}${value === 1 ? "" : "s"}`;
export const outOf100 = (share) => Math.round(share * 100);
export const dayName = (day) => new Date(day).toLocaleDateString("en", { month: "short", day: "numeric", timeZone: "UTC" });
export const exactly = (time) =>
  new Date(time).toLocaleString("en", { dateStyle: "medium", timeStyle: "short" });

function since(time) {
  const seconds = (Date.now() - new Date(time)) / 1000;
  if (seconds > 7 * 86_400 || seconds < -3_600) {
    return new Date(time).toLocaleDateString("en", { dateStyle: "medium" });
  }
  const [unit, length] = UNITS.find(([, each]) => seconds >= each) ?? [];
  return unit ? relative.format(-Math.floor(seconds / length), unit) : "just now";
}

export const when = (time) => h("time", { datetime: time, title: exactly(time) }, since(time));

export function shortened(text, most) {
  const points = [...text.slice(0, 2 * most + 1)];
  if (points.length <= most) return text;
  // It ends between words, if there is such a place near.
  const kept = points.slice(0, most).join("");
  return `${kept.replace(/[.,]?\s{1,4}\S{0,12}$/, "")}…`;
}

export const headline = ({ title, text }) => shortened(title ?? text, 140);
export const askedAbout = (times) => `Asked about ${times === 1 ? "once" : count(times, "time")}`;

/** The server's sentences give trust from 0 to 1, and the dashboard gives everything out of 100. */
export const onOneScale = (sentence) =>
  sentence.replace(/(?<=has a trust of )\d\.\d\d(?=, from)|\d\.\d\d out of 1(?!\d)/g, (found) => `${outOf100(parseFloat(found))} / 100`);
