// Draws a Plotly figure in place, in the page's theme and width.

const DESIGN = { width: 1070, height: 768, fullScreenHeight: 640, narrow: 640 };
const CONFIG = { displayModeBar: false, showSendToCloud: false, showTips: false };
const MARKUP = `<div class="chart-bar"><strong class="chart-title"></strong>
  <span class="chart-tools">Save
    <button type="button" data-save="svg" aria-label="Save the figure as SVG">SVG</button>
    <button type="button" data-save="png" aria-label="Save the figure as PNG">PNG</button></span>
  </div><div class="chart-frame"><div class="chart-plot" role="img"></div></div>`;

/** Fetches and runs Plotly, once for all the charts of a tab. */
async function loadPlotly(path) {
  // Streamlit's own script is in static/js under the app's root, whatever the base path is.
  const root = new URL("../..", document.querySelector('script[src*="static/js/"]').src);
  // The path names the version, so a stored copy is never out of date.
  const reply = await fetch(new URL(path, root), { cache: "force-cache" });
  const script = document.createElement("script");
  script.src = URL.createObjectURL(await reply.blob());
  await new Promise((onload) => document.head.append(Object.assign(script, { onload })));
}

/** Returns the figure in `json`, with the colours in `swaps` replaced. */
function readFigure(json, swaps) {
  const colours = /"\w*color\w*":(?:"#\w+"|\[[^{}:]*\])/g;
  return JSON.parse(json.replace(colours, (part) => part.replace(/#\w+/g, (c) => swaps[c] ?? c)));
}

function createChart(parent) {
  const root = Object.assign(document.createElement("div"), { className: "chart" });
  root.innerHTML = MARKUP;
  parent.append(root);
  const [frame, plot] = [root.querySelector(".chart-frame"), root.querySelector(".chart-plot")];
  const chart = { draw, close };
  let drawn = "";

  async function draw() {
    const { data } = chart;
    if (!root.clientWidth) return;
    const dark = getComputedStyle(root).color.match(/\d+/)[0] > 127;
    // A large screen gets the same picture larger, not more of it.
    const tall = document.fullscreenElement ? DESIGN.fullScreenHeight : DESIGN.height;
    const page = (root.closest("[data-testid=stMain]") ?? root).clientWidth;
    const scale = Math.max(Math.min(page / (DESIGN.width + 40), innerHeight / tall), 1);
    const width = Math.floor(root.clientWidth / scale);
    const wanted = [dark, scale, width, data.figure].join();
    const fitting = data.widths.findLast((each) => each * 0.85 <= page) ?? data.widths[0];
    if (fitting !== data.width) chart.send({ width: fitting });
    if (wanted === drawn) return;
    const { data: traces, layout } = readFigure(data.figure, dark ? data.onDark : {});
    const height = layout.height ?? 450;
    const title = new DOMParser().parseFromString(layout.title?.text ?? "", "text/html");
    root.querySelector(".chart-title").textContent = title.body.textContent;
    plot.ariaLabel = title.body.textContent || data.name;
    root.style.setProperty("--scale", scale);
    frame.style.height = `${height * scale}px`;
    plot.style.width = `${width}px`;
    if (!globalThis.Plotly) {
      globalThis.plotlyLoading ??= loadPlotly(data.plotly);
      await globalThis.plotlyLoading;
      return globalThis.Plotly && draw();
    }
    const first = !drawn;
    drawn = wanted;
    const touch = matchMedia("(pointer: coarse)").matches && { dragmode: false };
    const fitted = { uirevision: 1, ...layout, title: {}, width, height, ...touch };
    Plotly.react(plot, traces, fitted, CONFIG);
    if (!first) return;
    plot.on("plotly_click", ({ points: [{ x, y, customdata, data: trace }] }) => {
      if (chart.data.clicks) chart.send({ click: [x, y, customdata ?? null, trace.name ?? ""] });
    });
  }

  function close() {
    resizing.disconnect();
    globalThis.Plotly?.purge(plot);
    root.remove();
  }

  root.addEventListener("click", ({ target }) => {
    const format = target.dataset.save;
    const size = { width: DESIGN.width, height: plot.layout?.height, scale: 2 };
    const file = { format, filename: chart.data.name, ...size };
    if (format) Plotly.downloadImage(readFigure(chart.data.figure, {}), file);
  });
  const resizing = new ResizeObserver(() => requestAnimationFrame(draw));
  resizing.observe(root);
  return chart;
}

export default function mount({ parentElement, data, setTriggerValue }) {
  parentElement.chart ??= createChart(parentElement);
  const { chart } = parentElement;
  Object.assign(chart, { data, send: (message) => setTriggerValue("message", message) });
  chart.draw();
  return () => {
    // Streamlit also cleans up after a call that newer data overtook, though the chart stays.
    if (!parentElement.isConnected) chart.close();
  };
}
