// The code that a student hands in for a finished exercise, with a button that copies it.

export const HAND_IN = `<div class="bar hand-in" hidden><code></code>
  <button type="button" data-copy>Copy</button><span role="status"></span></div>`;
const ADVICE = "To hand this in, send the code to your teacher, with your name.";

/** Returns a function that shows a code, or hides the box if it is given none. */
export function createHandIn(host) {
  const [box, code, status] = [".hand-in", ".hand-in code", ".hand-in span"].map(host.find);
  host.onPress("[data-copy]", (button) => {
    // The clipboard interface exists on secure pages only, and a class is served over plain HTTP.
    const field = Object.assign(document.createElement("input"), {
      value: code.textContent,
      readOnly: true,
    });
    box.append(field);
    field.focus({ preventScroll: true });
    field.setSelectionRange(0, field.value.length);
    const copied = document.execCommand("copy");
    field.remove();
    button.focus();
    status.textContent = `${copied ? "Copied." : "Select the code and copy it."} ${ADVICE}`;
  });
  return (text = "") => {
    box.hidden = !text;
    if (code.textContent !== text) [code.textContent, status.textContent] = [text, ADVICE];
  };
}
