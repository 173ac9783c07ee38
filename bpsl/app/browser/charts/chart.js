// Draws a Plotly figure in place, in the page's theme and width.

import { sender } from "../views/messages.js";
import { fitBars, legendOf, withText, writeLabels } from "./bars.js";
import { createToolbar, MARKUP } from "./toolbar.js";
import { createZoom } from "./zoom.js";

const DESIGN = { width: 1070, height: 768, fullScreenHeight: 640 };
const CONFIG = {
  displayModeBar: false,
  showSendToCloud: false,
  showTips: false,
  doubleClick: false,
};

/** Fetches and runs Plotly, once for all the charts of a tab. */
async function loadPlotly(path) {
  // Streamlit's own script is in static/js under the app's root, whatever the base path is.
  const root = new URL("../..", document.querySelector('script[src*="static/js/"]').src);
  // The path names the version, so a stored copy is never out of date.
  const reply = await fetch(new URL(path, root), { cache: "force-cache" });
  if (!reply.ok) throw new Error(reply.statusText);
  const script = document.createElement("script");
  // With this hint Chromium compiles it all in the background, which halves the time to start it.
  script.src = URL.createObjectURL(
    new Blob(["//# allFunctionsCalledOnLoad\n", await reply.blob()]),
  );
  await new Promise((onload) => document.head.append(Object.assign(script, { onload })));
}

/** Returns the figure in `json`, with the colours in `swaps` replaced. */
function readFigure(json, swaps) {
  const colours = /"\w*color\w*":(?:"#\w+"|\[[^{}:]*\])/g;
  return JSON.parse(json.replace(colours, (part) => part.replace(/#\w+/g, (c) => swaps[c] ?? c)));
}

/** Saves the figure as it is zoomed, dark on white and with its title, whatever the screen shows. */
function save(data, zoom, format) {
  const { data: traces, layout } = readFigure(data.figure, {});
  layout.width = data.laidOutFor?.[1] ?? DESIGN.width;
  zoom.apply(layout);
  if (layout.meta?.fixedMargins) {
    Object.assign(layout.title, { automargin: false, y: 1, yanchor: "top" });
    [layout.margin.t, layout.height, layout.uniformtext] = [62, layout.height + 58, {}];
  }
  const figure = { data: traces.map((each) => withText(fitBars(each, layout, "Arial"))), layout };
  const size = { width: layout.width, height: layout.height, scale: format === "png" ? 2 : 1 };
  globalThis.Plotly.downloadImage(figure, { format, filename: data.name, ...size });
}

function createChart(parent) {
  const root = Object.assign(document.createElement("div"), { className: "chart" });
  root.innerHTML = MARKUP;
  parent.append(root);
  const find = (selector) => root.querySelector(selector);
  const [plot, closing] = [find(".chart-plot"), new AbortController()];
  const chart = { draw, close };
  const showToolbar = createToolbar(root, (look) => chart.send({ look }));
  const zoom = createZoom(plot, () => draw(true));
  let [drawn, scale, room, dark] = ["", 1, 0, false];

  /** Reads the sizes and the theme. A redraw for new data then needs no layout of the page. */
  function measure() {
    const main = root.closest("[data-testid=stMain], main") ?? root;
    // A large screen gets the same picture larger, not more of it. The page's tables follow.
    const tall = document.fullscreenElement ? DESIGN.fullScreenHeight : DESIGN.height;
    const page = (document.fullscreenElement ?? main).clientWidth;
    scale = Math.max(Math.min(page / (DESIGN.width + 40), innerHeight / tall), 1);
    // Paper gets the screen's picture, made to fit.
    const printing = matchMedia("print").matches;
    if (printing && plot.layout) scale = root.clientWidth / plot.layout.width;
    (printing ? root : main).style.setProperty("--scale", scale);
    if (!printing) root.style.removeProperty("--scale");
    [room, dark] = [root.clientWidth, getComputedStyle(root).color.match(/\d+/)[0] > 127];
    const { widths, panels } = chart.data;
    const nearest = (pixels) =>
      widths.findLast((each) => each * 0.9 <= pixels / scale) ?? widths[0];
    // Packings are laid out for their own column, and all else for the page.
    const fitting = [nearest(page - 36), nearest(panels ? room : page - 36)];
    if (room && !printing && `${fitting}` !== `${chart.askedFor}`) {
      chart.askedFor = fitting;
      chart.send({ widths: fitting });
    }
    draw();
  }

  function draw(zoomed) {
    const { data } = chart;
    showToolbar(data);
    if (!room) return;
    const wanted = [dark, scale, room, data.figure].join();
    if (wanted === drawn && !zoomed) return;
    const { data: traces, layout } = readFigure(
      data.figure,
      Object.fromEntries(dark ? data.onDark : []),
    );
    const title = new DOMParser().parseFromString(layout.title?.text ?? "", "text/html");
    find(".chart-title").textContent = title.body.textContent;
    plot.ariaLabel = title.body.textContent || data.name;
    Object.assign(layout, { title: { automargin: false }, width: Math.round(room / scale) });
    layout.height ??= 450;
    const legend = layout.meta?.fixedMargins ? legendOf([...traces, ...layout.shapes]) : "";
    find(".chart-legend").innerHTML = legend;
    if (legend) {
      Object.assign(layout, { showlegend: false, uniformtext: {} });
      // These shapes are only the legend's keys, and each shape costs Plotly two milliseconds.
      layout.shapes = layout.shapes.filter(({ showlegend }) => !showlegend);
      layout.height -= layout.meta.legendHeight;
      layout.margin.b -= layout.meta.legendHeight;
    }
    find(".chart-frame").style.height = `${layout.height * scale}px`;
    if (!globalThis.Plotly) {
      globalThis.plotlyLoading ??= loadPlotly(data.plotly);
      return globalThis.plotlyLoading.then(() => globalThis.Plotly && draw(), failed);
    }
    zoom.apply(layout);
    // The zoom is kept here, so Plotly is left to keep only which traces are hidden.
    layout.legend = { ...layout.legend, uirevision: layout.uirevision ?? 1 };
    layout.uirevision = undefined;
    layout.xaxis ??= {};
    if (zoom.active()) layout.dragmode = "pan";
    if (matchMedia("(pointer: coarse)").matches) layout.dragmode = false;
    const zooms = Object.keys(layout).some((key) => /^xaxis/.test(key) && !layout[key].fixedrange);
    for (const button of root.querySelectorAll("[data-zoom]"))
      button.hidden = button.dataset.zoom > 1 ? !zooms : !zoom.active();
    const font = layout.template?.layout?.font?.family;
    const fitted = traces.map((trace) => fitBars(trace, layout, font));
    // With the hover ended, Plotly reports the point under the pointer again after the redraw.
    if (drawn) globalThis.Plotly.Fx.unhover(plot);
    unmark();
    globalThis.Plotly.react(plot, fitted, layout, CONFIG);
    writeLabels(plot, fitted, font);
    if (!drawn) listen();
    drawn = wanted;
  }

  function failed() {
    globalThis.plotlyLoading = undefined;
    find(".chart-title").textContent = "The figure could not be fetched. Reload the page.";
  }

  /** Returns the message that a click on a point sends, if it sends one. */
  function messageOf({ x, y, customdata, data: trace }) {
    const { clicks, pager, panels } = chart.data;
    if (clicks) return { click: [x, y, customdata ?? null, trace.name ?? ""] };
    if (trace.meta === "overview" && pager)
      return { look: { first: Math.max(customdata[1] - (pager[1] >> 1), 1) } };
    return panels?.length ? { look: { open: panels[customdata[0]] } } : null;
  }

  /** Outlines the jobs of a point's bin, in the bins and in the schedule. */
  function markBin([panel, bin]) {
    for (const bar of plot.querySelectorAll(".barlayer .point")) {
      const [barPanel, barBin, name] = bar.parentNode.__data__[0].trace.customdata[bar.__data__.i];
      bar.classList.toggle("marked", name !== undefined && barPanel === panel && barBin === bin);
    }
  }

  function unmark() {
    plot.classList.remove("pointing");
    for (const bar of plot.querySelectorAll(".marked")) bar.classList.remove("marked");
  }

  function listen() {
    plot.on("plotly_relayout", zoom.record);
    plot.on("plotly_doubleclick", zoom.reset);
    plot.on("plotly_click", ({ points: [point] }) => {
      const message = !zoom.dragged && messageOf(point);
      if (message) chart.send(message);
    });
    plot.on("plotly_hover", ({ points: [point] }) => {
      plot.classList.toggle("pointing", Boolean(messageOf(point)));
      if (chart.data.panels && point.data.meta !== "overview") markBin(point.customdata);
    });
    plot.on("plotly_unhover", unmark);
  }

  function close() {
    closing.abort();
    for (const observer of observers) observer.disconnect();
    globalThis.Plotly?.purge(plot);
    root.remove();
  }

  find(".chart-tools").addEventListener("click", ({ target: { dataset } }) => {
    if (dataset.save) save(chart.data, zoom, dataset.save);
    else if (dataset.zoom) dataset.zoom > 0 ? zoom.by(Number(dataset.zoom)) : zoom.reset();
  });
  const later = () => requestAnimationFrame(() => root.isConnected && measure());
  const observers = [new ResizeObserver(later), new MutationObserver(later)];
  observers[0].observe(root);
  // Streamlit gives the app another class when its theme changes.
  observers[1].observe(root.closest(".stApp") ?? parent, { attributeFilter: ["class"] });
  for (const media of ["print", "(prefers-color-scheme: dark)"])
    matchMedia(media).addEventListener("change", measure, { signal: closing.signal });
  for (const type of ["resize", "fullscreenchange"])
    addEventListener(type, later, { signal: closing.signal });
  return chart;
}

export default function mount({ parentElement, data, setStateValue }) {
  parentElement.chart ??= createChart(parentElement);
  const { chart } = parentElement;
  Object.assign(chart, { data, send: sender(setStateValue), askedFor: data.laidOutFor });
  chart.draw();
  return () => {
    // Streamlit also cleans up after a call that newer data overtook, though the chart stays.
    if (!parentElement.isConnected) chart.close();
  };
}
