// Fits the jobs' labels to their bars at the real width and zoom, which Python does not know.

const SIZES = [17, 15, 13, 11];
const ruler = document.createElement("canvas").getContext("2d");
const widths = new Map();

/** Returns a text's width at a font size of one pixel. An entity such as &lt; is one letter. */
function widthOf(text) {
  if (widths.size > 5000) widths.clear();
  if (!widths.has(text)) widths.set(text, ruler.measureText(text.replace(/&#?\w+;/g, "m")).width);
  return widths.get(text) / 100;
}

/** Returns [text, size] for a job's name and time, or for as much of them as fits the bar. */
function fittingLabel(name, time, width, height) {
  const fits = (text, size) => height >= size && widthOf(text) * size <= width - 1.5 - width / 30;
  if (width < 9 || height < 11) return ["", 11];
  for (const size of SIZES) {
    if (height >= 2.5 * size && fits(name, size) && fits(time, size))
      return [`${name}<br><b>${time}</b>`, size];
    if (fits(`${name} · ${time}`, size)) return [`${name} · ${time}`, size];
  }
  const size = SIZES.slice(1).find((each) => fits(time, each));
  return size ? [`<b>${time}</b>`, size] : ["", 11];
}

/** Returns a trace of bars without those that are far out of sight, and its jobs labelled. */
export function fitBars(trace, layout, font) {
  if (trace.type !== "bar" || !layout.meta?.fixedMargins || !trace.customdata) return trace;
  const { margin, width, height } = layout;
  const [x, y] = [trace.xaxis, trace.yaxis].map((id) => layout[`${id[0]}axis${id.slice(1)}`]);
  const [[left, right], upright] = [x.range, trace.orientation === "v"];
  const near = trace.x.map((value, at) => {
    const [from, to] = upright ? [value, value] : [trace.base[at], trace.base[at] + value];
    return to > 2 * left - right && from < 2 * right - left;
  });
  const bars = { ...trace };
  for (const key of ["x", "y", "base", "customdata", "hovertext"])
    bars[key] = trace[key].filter((_, at) => near[at]);
  if (trace.meta !== "jobs") return bars;
  ruler.font = `600 100px ${font}`;
  const across = (width - margin.l - margin.r) / (right - left);
  const tall = (height - margin.t - margin.b) * (y.domain[1] - y.domain[0]);
  const up = tall / Math.abs(y.range[1] - y.range[0]);
  const labels = bars.customdata.map(([, , name, time], at) => {
    const [wide, high] = upright ? [trace.width, bars.y[at]] : [bars.x[at], trace.width];
    return fittingLabel(name, time, wide * across, high * up);
  });
  const textfont = { ...trace.textfont, size: labels.map(([, size]) => size) };
  return { ...bars, text: labels.map(([text]) => text), textfont, constraintext: "none" };
}
