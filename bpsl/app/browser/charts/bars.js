// Fits figures of jobs to their real width and zoom, which Python does not know. Their labels and
// legend are written here too: Plotly measures each text on the page, which doubles a redraw.

const SIZES = [17, 15, 13, 11];
const ruler = document.createElement("canvas").getContext("2d");

/** Returns the lines and font size for a job's name and time, or as much of them as fits. */
function fittingLabel(name, time, width, height) {
  if (width < 9 || height < 11) return { lines: [] };
  // An entity such as &lt; is one letter.
  const [nameWidth, timeWidth] = [name, time].map(
    (text) => ruler.measureText(text.replace(/&#?\w+;/g, "m")).width / 100,
  );
  const fits = (ems, size) => height >= size && ems * size <= width - 1 - width / 20;
  for (const size of SIZES) {
    if (height >= 2.3 * size && fits(Math.max(nameWidth, timeWidth), size))
      return { lines: [name, time], size };
    if (fits(nameWidth + timeWidth + 0.8, size)) return { lines: [`${name} · ${time}`], size };
  }
  const size = SIZES.slice(1).find((each) => fits(timeWidth, each));
  return { lines: size ? [time] : [], size };
}

/** Returns a trace without the bars and patterns that cannot be seen, and with its `labels`. */
export function fitBars(trace, layout, font) {
  const ours = trace.type === "bar" || trace.marker?.symbol;
  if (!ours || !layout.meta?.fixedMargins || !trace.customdata) return trace;
  const { margin, width, height } = layout;
  const [x, y] = [trace.xaxis, trace.yaxis].map((id) => layout[`${id[0]}axis${id.slice(1)}`]);
  const [[left, right], upright] = [x.range, trace.orientation === "v"];
  const across = (width - margin.l - margin.r) / (right - left);
  const tall = (height - margin.t - margin.b) * (y.domain[1] - y.domain[0]);
  const up = tall / (y.range[1] - y.range[0]);
  if (trace.type !== "bar") {
    const half = trace.marker.size / 2;
    const pointer = (time, at) =>
      `M${(time - left) * across} ${(y.range[1] - trace.y[at]) * up + half}` +
      `l${-half} ${-1.6 * half}h${2 * half}z`;
    return { ...trace, mode: "none", pointers: trace.x.map(pointer).join("") };
  }
  const jobs = trace.meta === "jobs";
  const seen = trace.x.map((value, at) => {
    const [from, to] = upright ? [value, value] : [trace.base[at], trace.base[at] + value];
    // A very thin tool change is the gap under its pointer.
    return to > 2 * left - right && from < 2 * right - left && (jobs || value * across > 2.5);
  });
  const bars = { ...trace, text: undefined, textposition: "none" };
  for (const key of ["x", "y", "base", "customdata", "hovertext"])
    bars[key] = trace[key]?.filter((_, at) => seen[at]);
  if (upright && trace.width * across < 5) bars.marker = { ...trace.marker, pattern: undefined };
  ruler.font = `700 100px ${font}`;
  bars.labels = (jobs ? bars.customdata : []).map(([, , name, time], at) => {
    const [wide, high] = upright ? [trace.width, bars.y[at]] : [bars.x[at], trace.width];
    const middle = bars.base[at] + (upright ? high : wide) / 2;
    return {
      x: ((upright ? bars.x[at] : middle) - left) * across,
      y: (y.range[1] - (upright ? middle : bars.y[at])) * up,
      ...fittingLabel(name, time, wide * across, high * Math.abs(up)),
    };
  });
  return bars;
}

/** Returns a fitted trace whose labels Plotly itself writes, for a saved file. */
export function withText({ labels, pointers, ...trace }) {
  if (pointers) return { ...trace, mode: "markers" };
  if (!labels?.length) return trace;
  const text = labels.map(({ lines }) => lines.join("<br>"));
  const textfont = { ...trace.textfont, size: labels.map(({ size }) => size ?? 11) };
  return { ...trace, text, textfont, textposition: "inside", constraintext: "none" };
}

/** Writes the labels and pointers of fitted traces over the bars. Python has escaped the names. */
export function writeLabels(plot, traces, font) {
  for (const old of plot.querySelectorAll(".job-labels")) old.remove();
  for (const { labels = [], pointers, xaxis, yaxis, textfont, marker } of traces) {
    if (!labels.length && !pointers) continue;
    const texts = labels.flatMap(({ x, y, lines, size }) =>
      lines.map((line, row) => {
        const base = y + size * (0.35 + 1.1 * (row - (lines.length - 1) / 2));
        const weight = row === lines.length - 1 && !line.includes(" · ") ? 700 : 400;
        return `<text x="${x}" y="${base}" font-size="${size}" font-weight="${weight}">${line}</text>`;
      }),
    );
    const group = `<g class="job-labels" font-family="${font}" fill="${(textfont ?? marker).color}">
      ${texts.join("")}<path d="${pointers ?? ""}"/></g>`;
    plot.querySelector(`.${xaxis}${yaxis} .barlayer`).insertAdjacentHTML("beforeend", group);
  }
}

/** Returns the legend of a figure's traces and shapes, as HTML. */
export function legendOf(parts) {
  const entry = ({ name, marker = {}, fillcolor }) => {
    const { shape, fgcolor, bgcolor } = marker.pattern ?? {};
    const kind = marker.symbol ? "pointer" : shape === "." ? "dotted" : shape ? "hatched" : "";
    const colours = `--ground: ${bgcolor ?? marker.color ?? fillcolor}; --figure: ${fgcolor}`;
    return `<span><i class="${kind}" style="${colours}"></i>${name}</span>`;
  };
  return parts
    .filter(({ showlegend }) => showlegend)
    .map(entry)
    .join("");
}
