// SVG as text. Colours are attributes, not CSS, so that a saved figure looks the same.

const SPECIAL = "#f7b04c";
export const NORMAL = "#92c5f0";
export const INK = "#14202e";
export const FITS = "#1f9d55";
export const OVER_V = "#e5383b";
export const OVER_U = "#9b5de5";
export const WINDOW = "#e8890c";
export const FONT = "Arial, Helvetica, sans-serif";

export function escapeText(value) {
  return String(value)
    .replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`)
    .replace(/(?![\t\n])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd");
}

export function tag(name, attributes, inner = "") {
  let markup = `<${name}`;
  for (const [key, value] of Object.entries(attributes)) {
    if (typeof value === "number") markup += ` ${key}="${Math.round(value * 100) / 100}"`;
    else if (value) markup += ` ${key}="${escapeText(value)}"`;
  }
  return `${markup}>${inner}</${name}>`;
}

export function rect(x, y, width, height, more) {
  return tag("rect", { x, y, width: Math.max(width, 0), height: Math.max(height, 0), ...more });
}

export function line(x1, y1, x2, y2, more) {
  return tag("line", { x1, y1, x2, y2, stroke: "currentColor", ...more });
}

/** Text whose middle is at the height y. */
export function label(x, y, text, size, anchor = "middle", more = {}) {
  const style = { "font-size": size, "text-anchor": anchor, fill: "currentColor", ...more };
  return tag("text", { x, y: y + size * 0.35, ...style }, escapeText(text));
}

export const BOLD = { "font-weight": "700" };

const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `100px ${FONT}`;

const [measured, MOST_MEASURED] = [new Map(), 5000];

export function textWidth(text, size) {
  if (measured.size > MOST_MEASURED) measured.clear();
  if (!measured.has(text)) measured.set(text, ruler.measureText(text).width / 100);
  return measured.get(text) * size;
}

export function firstThatFits(texts, width, size) {
  return texts.find((text) => textWidth(text, size) <= width) ?? "";
}

/** The text, or its start with an ellipsis, or nothing if too little of it would be left. */
export function shorten(text, width, size) {
  if (textWidth(text, size) <= width) return text;
  const letters = [...text].slice(0, Math.ceil((3 * width) / size));
  while (letters.length > 2 && textWidth(`${letters.join("")}…`, size) > width) letters.pop();
  return letters.length > 2 ? `${letters.join("")}…` : "";
}

/** Places labels on one row, and drops each that would overlap another or leave the row. */
export function labelRow(y, size, left, right) {
  const taken = [];
  return (x, texts, anchor = "middle", more = {}) => {
    for (const text of texts) {
      const width = textWidth(text, size);
      const wanted = x - width * { start: 0, middle: 0.5, end: 1 }[anchor];
      const from = Math.max(left, Math.min(wanted, right - width));
      if (from + width > right || taken.some(([a, b]) => from < b && from + width > a)) continue;
      taken.push([from - 4, from + width + 4]);
      return label(from + width / 2, y, text, size, "middle", more);
    }
    return "";
  };
}

/** The smallest of 1, 2, 5, 10, 20, … (or of 0.5, 0.2, …) that is at least this large. */
export function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return [1, 2, 5, 10].find((factor) => factor * power >= least) * power;
}

function pattern(id, size, angle, inner) {
  const tile = { width: size, height: size, patternUnits: "userSpaceOnUse" };
  return tag("pattern", { id, ...tile, patternTransform: `rotate(${angle})` }, inner);
}

function stripes(id, angle, fill) {
  const tint = rect(0, 0, 6, 6, { fill, opacity: 0.22 });
  return pattern(id, 6, angle, tint + rect(0, 0, 2.4, 6, { fill }));
}

const dot = tag("circle", { cx: 3, cy: 3, r: 1.2, fill: "#b9650a", opacity: 0.5 });
export const PATTERNS = tag(
  "defs",
  {},
  pattern("special", 6, 45, rect(0, 0, 6, 6, { fill: SPECIAL }) + dot) +
    stripes("change", 45, "#858c96") +
    stripes("over-v", -45, OVER_V) +
    stripes("over-u", 90, OVER_U),
);

export function fillOf(special) {
  return special ? "url(#special)" : NORMAL;
}

/** A picture is {width, height, title, markup}. One with controls in it is a group. */
export function svg({ width, height, title, markup }, more = {}) {
  const role = markup.includes('role="button"') ? "group" : "img";
  const size = { width, height, viewBox: `0 0 ${width} ${height}` };
  return tag("svg", { ...size, role, "aria-label": title, ...more }, markup);
}

export function asButton(name, data, inner) {
  return tag("g", { role: "button", tabindex: "0", "aria-label": name, ...data }, inner);
}
