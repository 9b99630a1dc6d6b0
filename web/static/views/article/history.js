// How the verdict came to be.
import { count, outOf100, when } from "../../lib/format.js";
import { meta, more, rows } from "../../parts/layout.js";
import { verdictBadge } from "../../parts/verdicts.js";

export const HISTORY = "history { cursor cause at current { label basis score } }";

const SHOWN = 3;
const CAUSES = {
  submitted: "First sent in",
  imported: "Imported",
  attributed: "Its source was confirmed",
  requested: "Asked about again",
  vote: "A reader voted",
  vote_retracted: "A vote was taken back",
  review: "A reviewer decided",
  review_withdrawn: "A review was withdrawn",
  feed: "Found in a feed",
  source: "Its source’s trust changed",
  voters: "Its voters’ reputation changed",
  evidence: "The evidence changed",
  match_decided: "A reviewer decided a match",
  rescored: "Scored again",
};

/** Newest first, with a run of like events as one. */
function runs(events) {
  const kind = ({ cause, current }) => `${cause} ${current.label} ${current.basis}`;
  const found = [];
  for (const event of events.toReversed()) {
    if (found.length && kind(found.at(-1)) === kind(event)) found.at(-1).times += 1;
    else found.push({ ...event, times: 1 });
  }
  return found;
}

const entry = ({ cause, at, current, times }) => [
  CAUSES[cause] ?? "Judged again",
  times > 1 && ` (${count(times, "time")})`,
  current.basis === "MODEL" && `: ${outOf100(current.score)} / 100`,
  meta(verdictBadge(current), when(at)),
];

export function history(events) {
  const all = runs(events);
  return [rows(all.slice(0, SHOWN), entry, "No change is recorded."), all.length > SHOWN && more("Earlier", rows(all.slice(SHOWN), entry))];
}
