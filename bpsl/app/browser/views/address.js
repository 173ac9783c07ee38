// Keeps the browser's address equal to the share link, so that a reload loses nothing.

import { memory } from "./host.js";

const STORED = "bpsl-link";

/** The whole link's query. The version comes last, so that a link that is cut short shows it. */
export function currentQuery() {
  const { query, version, page } = memory.address;
  const held = memory.held?.page === page ? memory.held.query : "";
  return [query, held, version].filter(Boolean).join("&");
}

export function writeAddress() {
  clearTimeout(memory.addressTimer);
  if (!memory.address) return;
  const { key, tooLong, version } = memory.address;
  history.replaceState(
    history.state,
    "",
    `?${tooLong ? `kept=${key}&${version}` : currentQuery()}`,
  );
  try {
    sessionStorage.setItem(STORED, `${key} ${currentQuery()}`);
  } catch {
    // Storage is off or full. The address alone then keeps what fits it.
  }
}

/** What this tab stored for an address that only points at it: empty if that is not here. */
export function keptQuery(kept) {
  try {
    const [key, query] = sessionStorage.getItem(STORED).split(" ");
    return key === kept ? query : "";
  } catch {
    return "";
  }
}

/** Adds what only the browser knows, such as the player's step, to the link of this page. */
export function holdInAddress(page, values) {
  const given = Object.entries(values).filter(([, value]) => value);
  memory.held = { page, query: String(new URLSearchParams(given)) };
  // Browsers refuse more than a few changes of the address in a second.
  clearTimeout(memory.addressTimer);
  memory.addressTimer = setTimeout(writeAddress, 150);
}
