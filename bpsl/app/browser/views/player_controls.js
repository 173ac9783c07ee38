// The player's buttons, its keys and its full-screen mode.

const KEY_ACTIONS = {
  ArrowLeft: "back",
  ArrowRight: "forward",
  " ": "play",
  Home: "first",
  End: "last",
};
const CLICKER_ACTIONS = { PageUp: "back", PageDown: "forward" };
export const SPEEDS = { 0.5: "½×", 1: "1×", 2: "2×", 4: "4×", 16: "16×" };
const TEXT_FIELDS =
  'input:not([type="range"], [type="checkbox"], [type="radio"]), textarea, [contenteditable="true"]';

/** Returns a button with an icon, and with its name and key as a tooltip. */
function iconButton(action, name, key, paths) {
  return `<button type="button" class="icon" data-action="${action}" aria-label="${name}" title="${name} (${key})">
    <svg viewBox="0 0 16 16" aria-hidden="true">${paths}</svg></button>`;
}

const speedOptions = Object.entries(SPEEDS)
  .sort(([a], [b]) => a - b)
  .map(([factor, text]) => `<option value="${factor}">${text}</option>`);

export const CONTROLS = `<div class="bar choosers">
  <label>Algorithm <select id="first"></select></label>
  <label>Beside it <select id="second"></select></label>
</div><div class="bar options">
  <button type="button" data-action="parting"></button>
  <button type="button" data-action="opening">Next new bin</button>
  <label>Speed <select id="speed">${speedOptions.join("")}</select></label>
  <button type="button" data-action="code">Python code</button>
  <button type="button" class="last" data-action="full"></button>
</div><div class="bar transport">
  ${iconButton("first", "First step", "Home", '<path d="M2 2h2v12H2zM14 2v12L5 8z"/>')}
  ${iconButton("back", "Back", "←", '<path d="M10 1l2 2-5 5 5 5-2 2-7-7z"/>')}
  ${iconButton("play", "Play", "Space", '<path class="go" d="M4 1l11 7-11 7z"/><path class="stop" d="M3 2h4v12H3zM9 2h4v12H9z"/>')}
  ${iconButton("forward", "Forward", "→", '<path d="M6 1L4 3l5 5-5 5 2 2 7-7z"/>')}
  ${iconButton("last", "Last step", "End", '<path d="M12 2h2v12h-2zM2 2v12l9-6z"/>')}
  <input id="scrubber" type="range" min="0" aria-label="Step"><output id="position"></output>
</div>`;

const hasModifier = (event) => event.altKey || event.ctrlKey || event.metaKey;

/** Calls `act` for a clicker's keys wherever the focus is, and keeps them from scrolling. */
export function followClicker(host, act) {
  const press = (event) => {
    const action = CLICKER_ACTIONS[event.key];
    if (!action || hasModifier(event)) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    act(action);
  };
  host.listen(window, "keydown", press, { capture: true });
}

/** Calls `act` for the keyboard's keys, unless they are meant for a field or another control. */
export function followKeys(host, act) {
  let byPointer = true;
  host.listen(document, "pointerdown", () => {
    byPointer = true;
  });
  host.listen(document, "keydown", (event) => {
    if (event.key === "Tab") byPointer = false;
    if (event.key === "Escape" && host.root.classList.contains("full")) toggleFullScreen(host);
    const [action, target] = [KEY_ACTIONS[event.key], event.composedPath()[0]];
    if (!action || hasModifier(event) || target.matches?.(TEXT_FIELDS)) return;
    // A control that was reached with Tab keeps its own keys. One that was merely clicked does not.
    const own =
      action === "play" ? "button, summary, select, input" : "select, input:not(#scrubber)";
    if (!byPointer && target.matches?.(own)) return;
    event.preventDefault();
    act(action);
  });
}

/** Enters or leaves full screen. Where the browser has none, the player fills the window. */
export function toggleFullScreen({ root, draw }) {
  if (root.classList.toggle("full")) root.requestFullscreen?.().catch(() => {});
  else if (document.fullscreenElement) document.exitFullscreen();
  draw();
}
