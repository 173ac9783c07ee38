// A line chart or a heat map. New data redraws it in place, so a running experiment never blinks.

import { heatMapPicture } from "../drawing/heat_map.js";
import { lineChartPicture } from "../drawing/line_chart.js";
import { component, paint } from "./host.js";
import { SAVE_BUTTONS, SLIDE, savePicture } from "./saving.js";

export default component((host) => {
  host.element.innerHTML = `<div class="picture"></div><div class="bar"><span class="hint"></span>${SAVE_BUTTONS}</div>`;
  let picked = "";
  const picture = (width, height) =>
    host.data.cells
      ? heatMapPicture(host.data, width, height)
      : lineChartPicture(host.data, picked, width, height);
  host.onPress("[data-series]", ({ dataset }) => {
    picked = picked === dataset.series ? "" : dataset.series;
    host.draw();
  });
  host.onPress("[data-point]", ({ dataset }) => host.send(dataset.point));
  host.onPress("[data-save]", ({ dataset }) => {
    savePicture(picture(SLIDE.width, SLIDE.height), host.data.title, "chart", dataset.save);
  });
  return {
    load() {},
    draw() {
      if (!host.data.series?.some(({ name }) => name === picked)) picked = "";
      host.find(".hint").textContent = host.data.hint;
      paint(host.find(".picture"), picture(host.width, host.height(host.data.height)));
    },
  };
});
