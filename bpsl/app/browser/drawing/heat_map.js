// A grid of counts, darker where they are higher. A cell without one is hatched.

import { grouped } from "./jobs.js";
import { BOLD, firstThatFits, INK, label, labelRow, rect, textWidth } from "./svg.js";

export function heatMapPicture(
  { title, rows, columns, cells, tips, now, xTitle, yTitle },
  width,
  height,
) {
  const left = Math.max(...rows.map((text) => textWidth(text, 14))) + 8;
  const [wide, tall] = [(width - left) / columns.length, Math.max((height - 70) / rows.length, 19)];
  const bottom = 26 + rows.length * tall;
  const corner = (row, column) => [left + column * wide, bottom - (row + 1) * tall];
  const counts = cells.flat().filter((count) => count !== null);
  const [least, most] = [Math.min(...counts), Math.max(...counts)];
  const drawn = cells.flatMap((each, row) =>
    each.map((count, column) => {
      const [x, y] = corner(row, column);
      const cell = (look) =>
        rect(x, y, wide - 1.5, tall - 1.5, { ...look, "data-tip": tips[row][column] });
      if (count === null) return cell({ fill: "url(#change)", opacity: 0.25 });
      const share = (count - least) / (most - least || 1);
      const text = firstThatFits([grouped(count)], wide - 3, 13);
      const ink = { fill: share > 0.7 ? "#fff" : INK };
      return (
        cell({ fill: `hsl(211 70% ${Math.round(93 - 68 * share)}%)` }) +
        label(x + wide / 2, y + tall / 2 - 1, text, 13, "middle", ink)
      );
    }),
  );
  const place = labelRow(bottom + 10, 14, 0, width);
  const scale = `Light: ${grouped(least)} bins. Dark: ${grouped(most)}.`;
  const markup =
    drawn.join("") +
    rect(...corner(...now), wide - 1.5, tall - 1.5, {
      fill: "none",
      stroke: "#e5294f",
      "stroke-width": 3,
    }) +
    rows
      .map((text, row) => label(left - 6, corner(row, 0)[1] + tall / 2, text, 14, "end"))
      .join("") +
    columns.map((text, column) => place(left + (column + 0.5) * wide, [text])).join("") +
    label(0, 11, yTitle, 15, "start", BOLD) +
    label(width, 11, scale, 14, "end") +
    label((left + width) / 2, bottom + 30, xTitle, 15, "middle", BOLD);
  return { width, height: bottom + 42, title, markup };
}
