// What stands around a figure: its title, its buttons, the choice of bins and its tables.

export const MARKUP = `
  <div class="chart-bar"><span class="chart-choices"></span><strong class="chart-title"></strong>
    <span class="chart-pager">
      <button type="button" data-page="-1" aria-label="Earlier bins">‹</button>
      <input type="range" min="1" aria-label="First bin shown">
      <button type="button" data-page="1" aria-label="Later bins">›</button>
      <output></output></span>
    <span class="chart-tools">
      <button type="button" data-zoom="0">Reset zoom</button>
      <button type="button" data-zoom="0.5" aria-label="Zoom out">−</button>
      <button type="button" data-zoom="2" aria-label="Zoom in">Zoom +</button>
      <button type="button" data-save="svg" aria-label="Save the figure as SVG">Save SVG</button>
      <button type="button" data-save="png" aria-label="Save the figure as PNG">PNG</button></span>
  </div>
  <div class="chart-frame"><div class="chart-plot" role="img"></div></div><div class="chart-legend"></div>
  <details><summary>The schedule as a table</summary><div class="chart-below"></div></details>`;

/** `choose(look)` reports the user's choice. Returns a function that shows a chart's data. */
export function createToolbar(root, choose) {
  const find = (selector) => root.querySelector(selector);
  const [slider, choices] = [find("input"), find(".chart-choices")];
  let shown = {};
  const describe = () => {
    const [first, [, count, most]] = [slider.valueAsNumber, shown.pager];
    const [a, b, all] = [first, first + count - 1, most].map((each) => each.toLocaleString("en"));
    find("output").value = `Bins ${a}–${b} of ${all}`;
  };
  slider.addEventListener("input", describe);
  slider.addEventListener("change", () => choose({ first: slider.valueAsNumber }));
  find(".chart-pager").addEventListener("click", ({ target: { dataset } }) => {
    if (!dataset.page) return;
    slider.valueAsNumber += dataset.page * shown.pager[1];
    choose({ first: slider.valueAsNumber });
  });

  function showChoices(data) {
    // A click on a panel opens it. These buttons do that for the keyboard.
    const panels = (data.panels ?? []).map((name) => [`Open ${name} large`, { open: name }]);
    const buttons = [...(data.choices ?? []), ...panels].map(([textContent, look, pressed]) => {
      const button = Object.assign(document.createElement("button"), { textContent });
      return Object.assign(button, { ariaPressed: pressed ?? null, onclick: () => choose(look) });
    });
    const focused = choices.contains(document.activeElement);
    choices.replaceChildren(...buttons);
    if (focused) find('[aria-pressed="true"]').focus({ preventScroll: true });
  }

  return (data) => {
    const differs = (key) => JSON.stringify(data[key]) !== JSON.stringify(shown[key]);
    if (differs("choices") || differs("panels")) showChoices(data);
    if (differs("below")) find(".chart-below").innerHTML = data.below ?? "";
    if (differs("choices")) find("details").open = data.choices?.length > 0;
    find("details").hidden = !data.below;
    find(".chart-pager").hidden = !data.pager;
    find(".chart-title").hidden = data.untitled;
    const moved = data.pager && differs("pager");
    shown = data;
    if (!moved) return;
    Object.assign(slider, { max: data.pager[2] - data.pager[1] + 1, value: data.pager[0] });
    describe();
  };
}
