// Dragging a job with a mouse, a finger or a pen.

const SLACK_PIXELS = 6;

/** Calls `drop(job, element)` with the element under the pointer when a drag ends. */
export function followDrags(host, describe, drop) {
  const card = Object.assign(document.createElement("div"), {
    className: "tip dragged",
    hidden: true,
  });
  host.root.append(card);
  let drag = null;
  host.element.addEventListener("pointerdown", (event) => {
    const job = event.target.closest("[data-job]")?.dataset.job;
    drag =
      job && event.isPrimary && !event.button
        ? { job: Number(job), x: event.clientX, y: event.clientY }
        : null;
  });
  host.listen(window, "pointermove", ({ clientX, clientY }) => {
    if (!drag || (card.hidden && Math.hypot(clientX - drag.x, clientY - drag.y) < SLACK_PIXELS))
      return;
    Object.assign(card, { hidden: false, textContent: describe(drag.job) });
    Object.assign(card.style, {
      left: `${clientX - card.offsetWidth / 2}px`,
      top: `${clientY - 44}px`,
    });
  });
  const end = ({ type, clientX, clientY }) => {
    const job = card.hidden ? undefined : drag?.job;
    [drag, card.hidden] = [null, true];
    if (job === undefined || type !== "pointerup") return;
    drop(job, host.root.getRootNode().elementFromPoint(clientX, clientY));
  };
  host.listen(document, "selectstart", (event) => drag && event.preventDefault());
  host.listen(window, "pointerup", end);
  host.listen(window, "pointercancel", end);
}
