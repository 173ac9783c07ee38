// Redraws a picture by changing only what differs, as parsing and laying out a new one is slow.
// It reads the markup that svg.js writes, in which every tag is closed and all text is escaped.

const TOKEN = /<\/\w+>|<(\w+)([^>]*)>|[^<]+/g;
const ATTRIBUTE = /([\w-]+)="([^"]*)"/g;
// The nodes that each patched element was last given.
const lastNodes = new WeakMap();

const unescaped = (text) => text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));

/** Returns markup as a list of nodes: {markup, name, attributes, children}. A text has no name. */
function readNodes(markup) {
  const open = [{ children: [] }];
  for (const { 0: token, 1: name, 2: attributes, index } of markup.matchAll(TOKEN)) {
    if (token.startsWith("</")) {
      const node = open.pop();
      node.markup = markup.slice(node.index, index + token.length);
      continue;
    }
    const node = { markup: token, name, attributes, index, children: [] };
    open.at(-1).children.push(node);
    if (name) open.push(node);
  }
  return open[0].children;
}

/** Changes an element's attributes from those in the text `before` to those in `after`. */
function patchAttributes(element, before, after) {
  const old = new Map(Array.from(before.matchAll(ATTRIBUTE), ([, name, value]) => [name, value]));
  for (const [, name, value] of after.matchAll(ATTRIBUTE)) {
    if (old.get(name) !== value) element.setAttribute(name, unescaped(value));
    old.delete(name);
  }
  for (const name of old.keys()) element.removeAttribute(name);
}

/** Changes an element's children from the nodes `before` to the nodes `after`. */
function patchChildren(element, before, after) {
  const shown = element.childNodes;
  let at = 0;
  for (; before[at] && after[at] && before[at].name === after[at].name; at++) {
    const [old, fresh] = [before[at], after[at]];
    if (old.markup === fresh.markup) continue;
    if (!fresh.name) {
      shown[at].data = unescaped(fresh.markup);
      continue;
    }
    if (old.attributes !== fresh.attributes) {
      patchAttributes(shown[at], old.attributes, fresh.attributes);
    }
    patchChildren(shown[at], old.children, fresh.children);
  }
  // From the first node of another kind on, all are made anew.
  while (shown.length > at) element.lastChild.remove();
  const rest = after.slice(at).map(({ markup }) => markup);
  if (rest.length) element.insertAdjacentHTML("beforeend", rest.join(""));
}

/** Makes an element show this markup. Not for controls: one that stays may mean something else. */
export function patch(element, markup) {
  const nodes = readNodes(markup);
  patchChildren(element, lastNodes.get(element) ?? [], nodes);
  lastNodes.set(element, nodes);
}
