// A source's risk in words and a sign.

const POOR_BELOW = 0.4;
const GOOD_FROM = 0.7;

function riskOf(source) {
  if (source?.imitates && !source.trusted) return high(`name resembles ${source.imitates.domain}`);
  if (source?.satire) return { tone: "mixed", sign: "!", words: "Satire", detail: "not meant as news" };
  if (!source?.trust) return { tone: "unknown", sign: "?", words: "Unknown source", detail: "no record yet" };
  const { score } = source.trust;
  const detail = `trust ${Math.round(100 * score)} of 100`;
  if (score < POOR_BELOW) return high(detail);
  // A good record that nobody has rated can be farmed, so it is never called low risk.
  if (source.trusted && score >= GOOD_FROM) return { tone: "good", sign: "✓", words: "Low risk", detail };
  return { tone: "mixed", sign: "!", words: "Some risk", detail };
}

const high = (detail) => ({ tone: "bad", sign: "✕", words: "High risk", detail });

/** One mark for each source, and null for each result that has none. */
export function marksFor(sources) {
  const risks = sources.map((source) => source && riskOf(source));
  const isLow = (risk) => risk?.tone === "good";
  const standsOut = risks.some((risk) => risk && !isLow(risk));
  const [best] = sources.filter((_, n) => isLow(risks[n])).sort((a, b) => b.trust.score - a.trust.score);
  return risks.map((risk) => {
    if (isLow(risk) && standsOut) return { ...risk, note: "★ Better-trusted result" };
    if (risk?.tone === "bad" && best) return { ...risk, note: `Better trusted on this page: ${best.domain}` };
    return risk;
  });
}
