// Redraws a picture by changing only what differs, as laying out a whole new one is slow.

/** Makes the node `shown` equal to `wanted`, keeping it where their kinds agree. */
function patchNode(shown, wanted) {
  if (shown.isEqualNode(wanted)) return;
  if (shown.nodeName !== wanted.nodeName || !shown.attributes) return shown.replaceWith(wanted);
  for (const name of shown.getAttributeNames()) {
    if (!wanted.hasAttribute(name)) shown.removeAttribute(name);
  }
  for (const name of wanted.getAttributeNames()) {
    const value = wanted.getAttribute(name);
    if (shown.getAttribute(name) !== value) shown.setAttribute(name, value);
  }
  patch(shown, wanted);
}

/** Makes the children of `shown` equal to those of `wanted`. Focus may end on another job. */
export function patch(shown, wanted) {
  const [old, fresh] = [[...shown.childNodes], [...wanted.childNodes]];
  fresh.forEach((node, at) => {
    if (old[at]) patchNode(old[at], node);
    else shown.append(node);
  });
  for (const node of old.slice(fresh.length)) node.remove();
}

/** Returns markup as a document fragment. */
export function parse(markup) {
  const template = document.createElement("template");
  template.innerHTML = markup;
  return template.content;
}
