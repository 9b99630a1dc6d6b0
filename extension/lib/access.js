// Holds access to the sites that the settings need, and to no others.

/** Call it from a click. False if the user declines, and then nothing changes. */
export async function holdOnly(origins) {
  if (!(await chrome.permissions.request({ origins }))) return false;
  const held = (await chrome.permissions.getAll()).origins;
  const stale = held.filter((origin) => !origins.includes(origin));
  if (stale.length === 0) return true;
  await chrome.permissions.remove({ origins: stale });
  // Giving up all sites also gives up the single sites among them.
  return (await chrome.permissions.contains({ origins })) || chrome.permissions.request({ origins });
}
