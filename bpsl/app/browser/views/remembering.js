// A view's state as the texts of link keys, kept over reloads and visits to other pages.

import { holdInAddress } from "./address.js";
import { memory } from "./host.js";

/**
 * Returns {values, keep}: the texts that this tab holds under `name`, and a function to change them.
 * `link` gives every key, with the opened link's text for it. That text is taken once, so it never
 * undoes later moves. With no `page`, nothing is written to the address.
 */
export function remembered(name, link, page) {
  memory.views ??= {};
  memory.views[name] ??= { values: { ...link }, taken: "" };
  const entry = memory.views[name];
  const given = JSON.stringify(link);
  if (Object.values(link).some(Boolean) && entry.taken !== given) {
    Object.assign(entry, { values: { ...link }, taken: given });
  }
  const keep = (changes) => {
    Object.assign(entry.values, changes);
    if (page) holdInAddress(page, entry.values);
  };
  keep({});
  return { values: entry.values, keep };
}
