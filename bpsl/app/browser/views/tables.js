// The numbers behind the pictures, as HTML tables.

import { endOf, grouped, runOrder } from "../drawing/jobs.js";
import { escapeText, tag } from "../drawing/svg.js";

const MOST_ROWS = 400;

/** A cell is text or {text, best, colour}. The first row and the first column are headers. */
export function table(name, rows) {
  const cell = (value, row, column) => {
    const { text, best, colour } = typeof value === "object" ? value : { text: value };
    const scope = row ? (column ? "" : "row") : "col";
    const look = { scope, class: best && "best", style: colour && `--colour: ${colour}` };
    return tag(scope ? "th" : "td", look, escapeText(text));
  };
  const body = rows.map(
    (cells, row) => `<tr>${cells.map((value, column) => cell(value, row, column)).join("")}</tr>`,
  );
  const scrolls = { class: "table", tabindex: "0", role: "region", "aria-label": name };
  return tag("div", scrolls, `<table>${body.join("")}</table>`);
}

export function scheduleTable(jobs, bins, range) {
  const rows = [];
  for (const bin of bins.slice(range.first, range.last)) {
    const add = (name, kind, start, time) =>
      rows.push([
        name,
        kind,
        grouped(bin.index + 1),
        ...[start, start + time, time].map(jobs.text),
      ]);
    let clock = bin.start;
    for (const job of runOrder(bin).slice(0, MOST_ROWS + 1)) {
      add(jobs.name(job), jobs.kind(job), clock, jobs.times[job]);
      clock += jobs.times[job];
    }
    if (bin !== bins.at(-1)) add(`T${bin.index + 1}`, "tool change", endOf(bin), jobs.w);
    if (rows.length > MOST_ROWS) break;
  }
  const cut =
    rows.length > MOST_ROWS
      ? `<p>These are the first ${MOST_ROWS} rows. A downloaded schedule has all.</p>`
      : "";
  const header = ["Job", "Kind", "Bin", "Start", "Finish", "Time"];
  return table("The schedule", [header, ...rows.slice(0, MOST_ROWS)]) + cut;
}

/** Scores stand side by side where there is room, and one under the other on a phone. */
export function scoreTable({ headers, scores }, narrow) {
  const rows = scores.map(({ name, colour, winner, cells }) => [
    { text: (winner ? "★ " : "") + name, colour, best: winner },
    ...cells.map((text) => ({ text, best: winner })),
  ]);
  const all = [[narrow ? "★ best" : "★ = fewest bins", ...headers], ...rows];
  return table(
    "Scoreboard",
    narrow ? all : all[0].map((_, column) => all.map((row) => row[column])),
  );
}
