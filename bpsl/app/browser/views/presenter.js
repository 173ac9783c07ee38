// Presents the lesson. A screen has two beats, its question and its answer, and a press moves one.

import { holdInAddress } from "./address.js";
import { component, memory } from "./host.js";

const SLIDE = `<nav aria-label="Lesson"><select aria-label="Screen"></select>
  <button type="button" data-full></button>
  <span class="steps"><button type="button" data-move="-1">Back</button>
  <button type="button" data-move="1"></button></span></nav>
  <div aria-live="polite"><h2></h2><p></p></div>`;
// Long enough that a run of quick presses draws no picture ahead.
const PREPARE_AFTER_MILLISECONDS = 600;
const BEATS_BY_KEY = { PageDown: 1, ArrowRight: 1, " ": 1, PageUp: -1, ArrowLeft: -1 };

/** Returns the nodes of a text in which backticks mark formulas. */
function withFormulas(text) {
  const code = (textContent) => Object.assign(document.createElement("code"), { textContent });
  return text.split("`").map((piece, index) => (index % 2 ? code(piece) : piece));
}

/** Returns a link into the app. It opens a new tab, so that the lesson stays where it is. */
function appLink([textContent, url]) {
  const href = new URL(`./${url}`, location.href.replace(/\/?(\?.*)?$/, "")).href;
  return Object.assign(document.createElement("a"), { textContent, href, target: "_blank" });
}

export default component((host) => {
  host.element.innerHTML = SLIDE;
  const page = document.documentElement;
  // The pictures are Streamlit's elements, outside this view. This rule uncovers one of them.
  const uncovering = document.head.appendChild(document.createElement("style"));
  const chooser = host.find("select");
  let [screens, beat, preparing] = [[], 0, 0];
  const lastBeat = () => 2 * screens.length - 1;

  function draw() {
    const [index, shown] = [beat >> 1, beat % 2];
    const screen = screens[index];
    const link = (shown && screen.links[1]) || screen.links[0];
    const words = withFormulas(
      `${shown ? screen.answer : screen.given} `.replaceAll(" = ", "\u00a0=\u00a0"),
    );
    chooser.selectedIndex = index;
    host.find("h2").textContent = screen.question;
    host.find("p").replaceChildren(...words, ...(link ? [appLink(link)] : []));
    host.find("p").className = shown ? "answer" : "given";
    const [back, forward] = host.element.querySelectorAll("[data-move]");
    forward.textContent = !shown ? "Show the answer" : beat < lastBeat() ? "Next" : "The end";
    back.setAttribute("aria-disabled", beat === 0);
    forward.setAttribute("aria-disabled", beat === lastBeat());
    host.find("[data-full]").textContent = page.dataset.presenting ? "Exit" : "Full screen";
    uncover();
  }

  /** Shows this beat's picture. Soon after, the next one gets a width, and so is drawn unseen. */
  function uncover() {
    const pictures = screens.flatMap((screen) => screen.pictures);
    const [now, next] = [pictures[beat], pictures[beat + 1]];
    const rule = (picture, more) =>
      `.st-key-deck div.st-key-picture_${picture} { display: flex; ${more} }`;
    uncovering.textContent = rule(now, "");
    clearTimeout(preparing);
    if (next === undefined || next === now) return;
    const unseen = rule(next, "visibility: hidden; max-height: 0; overflow: hidden;");
    preparing = setTimeout(() => uncovering.append(unseen), PREPARE_AFTER_MILLISECONDS);
  }

  function goTo(target) {
    beat = Math.max(Math.min(target, lastBeat()), 0);
    memory.lessonBeat = beat;
    holdInAddress("lesson", { screen: screens[beat >> 1].key, shown: beat % 2 });
    draw();
  }

  /** Clears the page around the lesson. An iPhone has no full screen, and gets this alone. */
  function setPresenting(on) {
    if (on) page.dataset.presenting = "yes";
    else delete page.dataset.presenting;
    if (on) page.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
    draw();
  }

  function press(event) {
    const [target] = event.composedPath();
    if (event.altKey || event.ctrlKey || event.metaKey || target.matches("input, textarea")) return;
    // Space presses the button that has the focus.
    if (event.key === " " && target.matches("button")) return;
    if (event.key in BEATS_BY_KEY) goTo(beat + BEATS_BY_KEY[event.key]);
    // A clicker's "start the show" button sends F5, which would reload the page.
    else if (event.key === "F5") setPresenting(true);
    else if (event.key.toLowerCase() === "f") setPresenting(!page.dataset.presenting);
    else return event.key === "Escape" && setPresenting(false);
    event.preventDefault();
  }

  host.listen(document, "keydown", press);
  host.listen(
    document,
    "fullscreenchange",
    () => document.fullscreenElement || setPresenting(false),
  );
  host.onPress("[data-move]", ({ dataset }) => {
    goTo(beat + Number(dataset.move));
    host.root.scrollIntoView({ block: "nearest" });
  });
  host.onPress("[data-full]", (button) => {
    setPresenting(!page.dataset.presenting);
    button.blur();
  });
  chooser.addEventListener("change", () => goTo(2 * chooser.selectedIndex));
  return {
    load(data) {
      screens = data.screens;
      const option = ({ topic }, index) =>
        new Option(`${index + 1} of ${screens.length}: ${topic}`);
      chooser.replaceChildren(...screens.map(option));
      const linked = screens.findIndex(({ key }) => key === data.screen);
      goTo(memory.lessonBeat ?? (linked < 0 ? 0 : 2 * linked + (data.shown === "1")));
    },
    draw,
    close() {
      setPresenting(false);
      uncovering.remove();
    },
  };
});
