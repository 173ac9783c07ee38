// Redraws a picture by changing only what differs, as parsing and laying out a new one is slow.
// It reads the markup that svg.js writes, in which every tag is closed and all text is escaped.

const TOKEN = /<\/\w+>|<(\w+)([^>]*)>|[^<]+/g;
// The nodes that each patched element was last given.
const lastNodes = new WeakMap();

const unescaped = (text) => text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
const setAttribute = (element, name, value) =>
  element.setAttribute(name.slice(1, -1), unescaped(value));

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
  // Between the quotation marks, names such as " x=" and their values take turns.
  const [old, fresh] = [before.split('"'), after.split('"')];
  let at = 0;
  for (; old[at] && old[at] === fresh[at]; at += 2) {
    if (old[at + 1] !== fresh[at + 1]) setAttribute(element, fresh[at], fresh[at + 1]);
  }
  // From the first attribute of another name on, all are set anew.
  for (let rest = at; old[rest]; rest += 2) element.removeAttribute(old[rest].slice(1, -1));
  for (let rest = at; fresh[rest]; rest += 2) setAttribute(element, fresh[rest], fresh[rest + 1]);
}

/** Changes an element's children from the nodes `before` to the nodes `after`. */
function patchChildren(element, before, after) {
  let [at, next] = [0, element.firstChild];
  for (; before[at] && after[at] && before[at].name === after[at].name; at++) {
    const [old, fresh, shown] = [before[at], after[at], next];
    next = next.nextSibling;
    if (old.markup === fresh.markup) continue;
    if (!fresh.name) {
      shown.data = unescaped(fresh.markup);
      continue;
    }
    if (old.attributes !== fresh.attributes) {
      patchAttributes(shown, old.attributes, fresh.attributes);
    }
    patchChildren(shown, old.children, fresh.children);
  }
  // From the first node of another kind on, all are made anew.
  for (let left = before.length - at; left > 0; left--) element.lastChild.remove();
  const rest = after.slice(at).map(({ markup }) => markup);
  if (rest.length) element.insertAdjacentHTML("beforeend", rest.join(""));
}

/** Makes an element show this markup. Not for controls: one that stays may mean something else. */
export function patch(element, markup) {
  const nodes = readNodes(markup);
  patchChildren(element, lastNodes.get(element) ?? [], nodes);
  lastNodes.set(element, nodes);
}
