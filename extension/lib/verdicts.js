// A verdict in words, a sign and a colour.

const LABELS = {
  REAL: { words: "Real", likely: "Likely real", sign: "✓", tone: "good", colour: "#17663f" },
  FAKE: { words: "Fake", likely: "Likely fake", sign: "✕", tone: "bad", colour: "#a8281f" },
  UNCERTAIN: { words: "Uncertain", sign: "!", tone: "mixed", colour: "#7a5200" },
  NOT_ENOUGH_EVIDENCE: { words: "Not enough evidence", sign: "?", tone: "unknown", colour: "#525c68" },
};

const BASES = {
  REVIEW: "Decided by a review.",
  FACT_CHECK: "It matches something that was already checked.",
  CROWD: "Established readers agree on this.",
  MODEL: "Estimated by a model.",
  NONE: "There is too little to judge it by.",
};

export function describe({ label, basis }) {
  const { words, likely, sign, tone, colour } = LABELS[label];
  const estimated = basis === "MODEL" && likely;
  return {
    words: estimated ? likely : words,
    badge: estimated ? `~${sign}` : sign,
    basis: BASES[basis],
    sign,
    tone,
    colour,
  };
}
