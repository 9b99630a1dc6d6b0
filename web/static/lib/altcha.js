// Solving an ALTCHA (version 2) proof of work with WebCrypto.
const AT_ONCE = 8;

const bytes = (hex) => Uint8Array.from(hex.match(/../g), (pair) => parseInt(pair, 16));
const hex = (buffer) =>
  Array.from(new Uint8Array(buffer), (byte) => byte.toString(16).padStart(2, "0")).join("");

async function attempt({ algorithm, nonce, salt, cost, keyLength }, counter) {
  const password = bytes(nonce + counter.toString(16).padStart(8, "0"));
  const key = await crypto.subtle.importKey("raw", password, "PBKDF2", false, ["deriveBits"]);
  const how = { name: "PBKDF2", hash: algorithm.split("/")[1], salt: bytes(salt), iterations: cost };
  return { counter, derivedKey: hex(await crypto.subtle.deriveBits(how, key, keyLength * 8)) };
}

/** Gives the payload for `answerChallenge`. */
export async function solve(challenge) {
  if (!crypto.subtle) throw new Error("The spam check needs HTTPS. Ask the operator to turn it on.");
  const { parameters } = challenge;
  for (let first = 0; ; first += AT_ONCE) {
    const batch = Array.from({ length: AT_ONCE }, (_, index) => attempt(parameters, first + index));
    const tried = await Promise.all(batch);
    const solution = tried.find(({ derivedKey }) => derivedKey.startsWith(parameters.keyPrefix));
    if (solution) return btoa(JSON.stringify({ challenge, solution }));
  }
}
