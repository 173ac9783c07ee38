// Saves a picture as SVG or PNG: dark on white and 16:9 or flatter, whatever the screen shows.

import { BOLD, FONT, INK, label, PATTERNS, rect, svg, tag } from "../drawing/svg.js";

const MARGIN = 24;
export const SLIDE = { width: 1072, height: 548 };

export const SAVE_BUTTONS = `<span class="save">Save
  <button type="button" data-save="svg" aria-label="Save the figure as SVG">SVG</button>
  <button type="button" data-save="png" aria-label="Save the figure as PNG">PNG</button></span>`;

function download(blob, name) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(blob);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export async function savePicture(picture, heading, name, format) {
  const [width, height] = [picture.width + 2 * MARGIN, picture.height + 2 * MARGIN + 34];
  const markup =
    PATTERNS +
    rect(0, 0, width, height, { fill: "#fff" }) +
    label(MARGIN, MARGIN + 8, heading, 19, "start", BOLD) +
    tag(
      "g",
      { transform: `translate(${MARGIN} ${MARGIN + 34})` },
      picture.markup.replaceAll('"transparent"', '"none"'),
    );
  const look = { xmlns: "http://www.w3.org/2000/svg", color: INK, "font-family": FONT };
  const text = svg({ width, height, title: picture.title, markup }, look);
  const file = new Blob([text], { type: "image/svg+xml" });
  if (format === "svg") return download(file, `${name}.svg`);
  const image = new Image();
  image.src = URL.createObjectURL(file);
  await image.decode();
  const canvas = Object.assign(document.createElement("canvas"), {
    width: 2 * width,
    height: 2 * height,
  });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  canvas.toBlob((png) => download(png, `${name}.png`));
}
