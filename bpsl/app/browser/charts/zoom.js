// The ranges that the user has zoomed or panned to. They outlast a redraw.

const AXIS = /^[xy]axis\d*$/;

/** Returns the range moved and cut so that it lies between the axis's ends. */
function withinEnds([from, to], { minallowed = -Infinity, maxallowed = Infinity }) {
  const span = Math.min(to - from, maxallowed - minallowed);
  const start = Math.max(Math.min(from, maxallowed - span), minallowed);
  return [start, start + span];
}

/** `redraw` is called after each change. Returns {apply, by, reset, active}. */
export function createZoom(plot, redraw) {
  let [ranges, revision, swiped] = [{}, undefined, null];
  const movable = () =>
    Object.entries(plot.layout ?? {}).filter(([name, x]) => /^xaxis/.test(name) && !x.fixedrange);
  const zoom = {
    active: () => Object.keys(ranges).length > 0,
    /** Puts the user's ranges in a layout, or forgets them if its `uirevision` is new. */
    apply(layout) {
      if (layout.uirevision !== revision) [ranges, revision] = [{}, layout.uirevision];
      for (const [name, range] of Object.entries(ranges))
        layout[name] = { ...layout[name], range: withinEnds(range, layout[name] ?? {}) };
    },
    /** Takes the ranges that the user has dragged to, from Plotly's report of them. */
    record(changes) {
      const names = Object.keys(changes).map((key) => key.split(".")[0]);
      for (const name of names.filter((each) => AXIS.test(each)))
        ranges[name] = [...plot.layout[name].range];
      redraw();
    },
    by(factor) {
      for (const [name, { range }] of movable()) {
        const [middle, half] = [(range[0] + range[1]) / 2, (range[1] - range[0]) / 2 / factor];
        ranges[name] = [middle - half, middle + half];
      }
      redraw();
    },
    reset() {
      ranges = {};
      redraw();
    },
  };
  // Plotly's own dragging would take every swipe. Here the browser keeps the upright ones.
  plot.addEventListener("pointerdown", ({ pointerType, target, clientX }) => {
    const name = `xaxis${target.dataset.subplot?.match(/\d*(?=y)/)}`;
    const axis = pointerType === "touch" && Object.fromEntries(movable())[name];
    const { width } = target.getBoundingClientRect();
    swiped = axis && { name, range: [...axis.range], from: clientX, width };
    zoom.dragged = false;
  });
  plot.addEventListener("pointermove", ({ clientX }) => {
    if (!swiped || Math.abs(clientX - swiped.from) < 8) return;
    const { name, range, from, width } = swiped;
    const shift = ((from - clientX) / width) * (range[1] - range[0]);
    zoom.dragged = true;
    if (!zoom.active() && !plot.layout.meta?.pans) return;
    ranges[name] = range.map((end) => end + shift);
    requestAnimationFrame(redraw);
  });
  plot.addEventListener("pointercancel", () => Object.assign(zoom, { dragged: true }));
  return zoom;
}
