// The player: replays one or two traces, a job at a time, with no help from the server.
// In question mode a step has two beats: first the job is `waiting`, and then it moves.

import { grouped, readJobs } from "../drawing/jobs.js";
import { NO_MOTION } from "../drawing/stage.js";
import { component } from "./host.js";
import { buildLanes, LANE, showLanes } from "./lane.js";
import {
  CONTROLS,
  followClicker,
  followKeys,
  SPEEDS,
  toggleFullScreen,
} from "./player_controls.js";
import { remembered } from "./remembering.js";

const STEP_MILLISECONDS = 1600;

/** Returns the first step after `step` at which a run opens a bin, or else its last step. */
function nextOpening({ placedIn }, step) {
  const open = placedIn.slice(0, step).reduce((count, index) => Math.max(count, index + 1), 0);
  return placedIn.indexOf(open, step) + 1 || placedIn.length;
}

/** Returns the first step at which two runs take different jobs or bins, or 0 if there is none. */
function partingStep([one, other]) {
  const differs = (job, at) => job !== other.order[at] || one.placedIn[at] !== other.placedIn[at];
  return other ? one.order.findIndex(differs) + 1 : 0;
}

const samePosition = (one, other) => one.step === other.step && one.waiting === other.waiting;

export default component((host) => {
  host.element.innerHTML = `<div class="player">${CONTROLS}<div class="lanes"></div></div>`;
  const [first, second, scrubber, speed] = ["#first", "#second", "#scrubber", "#speed"].map(
    host.find,
  );
  const button = (action) => host.find(`[data-action="${action}"]`);
  const lanes = () => [...host.element.querySelectorAll(".lane")];
  let [jobs, runs, parting, place, settings, revealed] = [null, [], 0, null, null, null];
  let [timer, flight] = [0, 0];

  /** Returns a position within the run. Outside question mode no job ever waits. */
  function positionAt(wanted, waits) {
    const step = Math.max(Math.min(wanted, jobs.count), 0);
    return { step, waiting: host.data.twoBeats && waits && step > 0 };
  }

  const here = () => positionAt(Math.trunc(place.values.step) || 0, place.values.beat !== "2");
  const atEnd = () => samePosition(here(), targets.last());
  const targets = {
    first: () => positionAt(0, false),
    back: ({ step, waiting }) =>
      host.data.twoBeats && !waiting ? positionAt(step, true) : positionAt(step - 1, false),
    forward: ({ step, waiting }) =>
      waiting || step === jobs.count ? positionAt(step, false) : positionAt(step + 1, true),
    last: () => positionAt(jobs.count, false),
    opening: ({ step }) => positionAt(Math.min(...runs.map((run) => nextOpening(run, step))), true),
    parting: () => (parting ? positionAt(parting, true) : targets.last()),
  };
  const leadsOn = (action) => !samePosition(targets[action](here()), here());

  /** Takes the runs that the two lists name, and gives each an empty lane. */
  function choose() {
    runs = [first, second].flatMap(
      ({ value }) => host.data.runs.find(({ name }) => name === value) ?? [],
    );
    parting = partingStep(runs);
    host.find(".lanes").innerHTML = LANE.repeat(runs.length);
    for (const [at, lane] of lanes().entries()) lane.style.setProperty("--colour", runs[at].colour);
    host.find(".lanes").classList.toggle("pair", runs.length === 2);
  }

  function goTo(position) {
    const onwards = leadsOn("forward") && samePosition(position, targets.forward(here()));
    flight = onwards && !NO_MOTION.matches ? Math.min(420, STEP_MILLISECONDS / speed.value / 2) : 0;
    const answered = host.data.twoBeats && position.step && !position.waiting;
    place.keep({ step: position.step, beat: answered ? "2" : "" });
    if (atEnd()) pause();
    host.draw();
  }

  function pause() {
    clearTimeout(timer);
    timer = 0;
  }

  function play() {
    timer = setTimeout(play, STEP_MILLISECONDS / speed.value);
    goTo(atEnd() ? targets.first() : targets.forward(here()));
  }

  /** Does what the button with this `data-action` stands for. */
  function act(action) {
    if (action === "full") return toggleFullScreen(host);
    if (action === "code") {
      settings.keep({ code: settings.values.code === "1" ? "" : "1" });
      return host.draw();
    }
    if (action === "play" && !timer) return play();
    pause();
    goTo(targets[action]?.(here()) ?? here());
  }

  /** Returns the size of a lane's stage, and what else decides how a lane looks. */
  function laneLayout() {
    const [pair, narrow] = [runs.length === 2, host.width < 640];
    const full = host.root.classList.contains("full");
    const tall = full ? Math.max(innerHeight / host.scale - 312, 290) : host.height(425);
    return {
      width: pair && !narrow ? Math.floor(host.width / 2) - 10 : host.width,
      height: narrow ? (pair ? 200 : 290) : Math.max(Math.floor(tall) - (pair ? 92 : 0), 200),
      alone: !pair,
      source: settings.values.code === "1" ? host.data.source : null,
      optimum: host.data.optimum,
    };
  }

  /** Sets the controls. None of them tells what is still to come. */
  function drawControls(layout) {
    const { twoBeats } = host.data;
    const setText = (element, text) => {
      if (element.textContent !== text) element.textContent = text;
    };
    scrubber.value = here().step;
    setText(host.find("#position"), `Step ${grouped(here().step)} of ${grouped(jobs.count)}`);
    button("play").setAttribute("aria-label", timer ? "Pause" : "Play");
    button("code").setAttribute("aria-pressed", Boolean(layout.source));
    host.find(".lanes").classList.toggle("python", Boolean(layout.source));
    const full = host.root.classList.contains("full");
    setText(button("full"), full ? "Exit full screen" : "Full screen");
    button("opening").hidden = twoBeats;
    button("parting").hidden = layout.alone;
    const never = !parting && (!twoBeats || atEnd());
    setText(button("parting"), never ? "They never part" : "Where they part");
    for (const action of Object.keys(targets)) {
      const useless = !leadsOn(action) || (action === "parting" && never);
      button(action).setAttribute("aria-disabled", useless);
    }
  }

  function draw() {
    // The page's Reveal answers the question on the screen, and Hide again asks it again.
    if (host.data.revealed !== revealed) place.keep({ beat: host.data.revealed ? "2" : "" });
    revealed = host.data.revealed;
    const layout = laneLayout();
    drawControls(layout);
    showLanes(lanes(), buildLanes(jobs, runs, here(), layout), flight);
    flight = 0;
  }

  host.onPress('[data-action]:not([aria-disabled="true"])', ({ dataset }) => act(dataset.action));
  followKeys(host, act);
  followClicker(host, act);
  host.listen(document, "fullscreenchange", () => {
    host.root.classList.toggle("full", host.root.matches(":fullscreen"));
    host.draw();
  });
  scrubber.addEventListener("input", () => {
    pause();
    goTo(positionAt(scrubber.valueAsNumber, true));
  });
  speed.addEventListener("change", () => settings.keep({ speed: speed.value.replace(/^1$/, "") }));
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
      [jobs, revealed] = [readJobs(data.jobs), data.revealed];
      place = remembered(`player ${data.jobs.puzzle}`, data.place, data.page);
      settings = remembered("player", data.settings, data.page);
      const options = (...more) => [
        ...more,
        ...data.runs.map(({ name }) => new Option(name, name)),
      ];
      first.replaceChildren(...options());
      second.replaceChildren(...options(new Option("none", "")));
      [first.value, second.value] = [data.algorithm, data.beside];
      speed.value = Object.hasOwn(SPEEDS, settings.values.speed) ? settings.values.speed : 1;
      scrubber.max = jobs.count;
      choose();
    },
    draw,
    close: pause,
  };
});
