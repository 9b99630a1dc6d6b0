// Which addresses are web pages, and which are nobody else's business.

const PRIVATE_ENDINGS = /\.(localhost|local|localdomain|internal|intranet|lan|home|corp|arpa|test|onion)$/;

/** An http(s) URL without its user, password and fragment; otherwise null. */
export function webAddress(text, base) {
  if (!URL.canParse(text, base)) return null;
  const url = new URL(text, base);
  if (!["http:", "https:"].includes(url.protocol)) return null;
  url.username = url.password = url.hash = "";
  return url;
}

/** Every numeric address counts, because news is not published on one. */
export function isPrivate(url) {
  const host = url.hostname.replace(/\.$/, "");
  return !host.includes(".") || /^[\d.]+$/.test(host) || PRIVATE_ENDINGS.test(host);
}

export const isLoopback = (url) => /^(localhost|127\.[\d.]+|\[::1\])$/.test(url.hostname);
