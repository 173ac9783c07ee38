// The player: replays one or two traces, a job at a time, with no help from the server.

import { binsOf, grouped, makespanOf, readJobs } from "../drawing/jobs.js";
import { holdInAddress } from "./address.js";
import { component, memory } from "./host.js";
import { LANE, laneParts, showLane } from "./lane.js";
import { CONTROLS, followKeys, toggleFullScreen } from "./player_controls.js";

const STEP_MILLISECONDS = 1600;
// Long enough for this step to reach the screen before work on the next one starts.
const PREPARE_AFTER_MILLISECONDS = 70;

function nextNewBin({ placedIn }, step) {
  const open = placedIn.slice(0, step).reduce((count, index) => Math.max(count, index + 1), 0);
  return placedIn.indexOf(open, step) + 1;
}

/** The first step at which two runs take different jobs or choose different bins; 0 if none. */
function parting(one, other) {
  return (
    one.order.findIndex(
      (job, at) => job !== other.order[at] || one.placedIn[at] !== other.placedIn[at],
    ) + 1
  );
}

export default component((host) => {
  host.element.innerHTML = `${CONTROLS}<div class="lanes"></div>`;
  const [first, second, scrubber, speed] = ["#first", "#second", "#scrubber", "#speed"].map(
    host.find,
  );
  const button = (action) => host.find(`[data-action="${action}"]`);
  let [jobs, runs, shared, step, timer, flight] = [null, [], null, 0, 0, 0];
  let [direction, prepared, preparing] = [1, null, 0];

  function choose() {
    clearTimeout(preparing);
    prepared = null;
    runs = [first, second].flatMap(
      ({ value }) => host.data.runs.find(({ name }) => name === value) ?? [],
    );
    const ends = runs.map((run) => binsOf(jobs, run)).sort((a, b) => b.length - a.length);
    shared = { binCount: ends[0].length, makespan: makespanOf(ends[0]) };
    host.find(".lanes").innerHTML = LANE.repeat(runs.length);
    host.find(".lanes").classList.toggle("pair", runs.length === 2);
  }

  function goTo(target) {
    const next = Math.max(Math.min(target, jobs.count), 0);
    flight = next === step + 1 ? Math.min(420, STEP_MILLISECONDS / speed.value / 2) : 0;
    direction = next === step - 1 ? -1 : 1;
    step = next;
    if (step === jobs.count) pause();
    host.draw();
  }

  function pause() {
    clearTimeout(timer);
    timer = 0;
  }

  function play() {
    timer = setTimeout(play, STEP_MILLISECONDS / speed.value);
    goTo(step < jobs.count ? step + 1 : 0);
  }

  const nextOpening = () => Math.min(...runs.map((run) => nextNewBin(run, step) || Infinity));
  const targets = {
    first: () => 0,
    back: () => step - 1,
    forward: () => step + 1,
    last: () => jobs.count,
    opening: () => (nextOpening() < Infinity ? nextOpening() : step),
    parting: () => parting(...runs) || step,
  };

  function act(action) {
    if (action === "full") return toggleFullScreen(host);
    if (action === "play" && !timer) return play();
    pause();
    goTo(targets[action]?.() ?? step);
  }

  /** Draws this step, and then builds the likely next one, so that a key has only to show it. */
  function drawLanes(layout) {
    const keyOf = (at) => JSON.stringify([at, layout]);
    const build = (at) => runs.map((run) => laneParts(jobs, run, at, shared, layout));
    const parts = prepared?.key === keyOf(step) ? prepared.parts : build(step);
    host.element.querySelectorAll(".lane").forEach((lane, index) => {
      showLane(lane, runs[index], parts[index], host.zoom, flight);
    });
    [prepared, flight] = [null, 0];
    clearTimeout(preparing);
    const next = step + direction;
    if (next < 0 || next > jobs.count) return;
    preparing = setTimeout(() => {
      prepared = { key: keyOf(next), parts: build(next) };
    }, PREPARE_AFTER_MILLISECONDS);
  }

  function draw() {
    const pair = runs.length === 2;
    const width = pair && host.width >= 640 ? Math.floor(host.width / 2) - 10 : host.width;
    const full = host.root.classList.contains("full");
    const tall = full ? Math.max(innerHeight / host.zoom - 322, 240) : host.height(420);
    const height = host.width < 640 ? 270 : Math.floor(tall) - (pair ? 112 : 0);
    drawLanes({ width, height, alone: !pair });
    scrubber.value = step;
    host.find("#position").value = `Step ${grouped(step)} of ${grouped(jobs.count)}`;
    button("play").setAttribute("aria-label", timer ? "Pause" : "Play");
    button("full").textContent = full ? "Exit full screen" : "Full screen";
    button("parting").hidden = !pair;
    button("parting").textContent =
      pair && parting(...runs) ? "Where they part" : "They never part";
    for (const [action, target] of Object.entries(targets)) {
      const to = action === "parting" && !pair ? step : target();
      button(action).setAttribute("aria-disabled", to === step || to < 0 || to > jobs.count);
    }
    memory.player = { key: host.data.jobs.key, step };
    holdInAddress("steps", { step });
  }

  host.onPress("[data-action]", ({ dataset }) => act(dataset.action));
  followKeys(host, act);
  host.listen(document, "fullscreenchange", () => {
    host.root.classList.toggle("full", Boolean(document.fullscreenElement));
    host.draw();
  });
  scrubber.addEventListener("input", () => {
    pause();
    goTo(scrubber.valueAsNumber);
  });
  for (const select of [first, second]) {
    select.addEventListener("change", () => {
      choose();
      host.draw();
      host.send({ algorithm: first.value, beside: second.value });
    });
  }
  return {
    load(data) {
      pause();
      jobs = readJobs(data.jobs);
      const options = (...more) => [...more, ...data.runs.map(({ name }) => new Option(name))];
      first.replaceChildren(...options());
      second.replaceChildren(...options(new Option("none", "")));
      [first.value, second.value] = [data.algorithm, data.beside];
      scrubber.max = jobs.count;
      step = Math.min(
        memory.player?.key === data.jobs.key ? memory.player.step : data.step,
        jobs.count,
      );
      choose();
    },
    draw,
    close: pause,
  };
});
