// The simulator's own controls. On a real board they are not there.

import { simulate } from "./api.js";
import { byId, html, setClasses, setText } from "./dom.js";
import { select } from "./selection.js";

const SPEEDS = [1, 2, 5, 10, 20, 50];

let paused = false;

function clockText(timeS) {
  const two = value => `${Math.floor(value)}`.padStart(2, "0");
  return `${Math.floor(timeS / 3600)}:${two(timeS / 60 % 60)}:${two(timeS % 60)}`;
}

/** Follows the server when another tab changes a value, but does not undo a choice that is still on its way. */
function follower(element, property) {
  let last;
  return value => {
    if (value !== last) {
      element[property] = last = value;
    }
  };
}

export function buildSimulator({ simulator: offered }) {
  byId("simulator").hidden = !offered;
  if (!offered) {
    return () => {};
  }

  byId("speed").replaceChildren(...SPEEDS.map(speed => html("option", { value: speed }, `${speed}×`)));
  byId("weather").replaceChildren(...offered.weathers.map(name => html("option", {}, name)));
  const showSpeed = follower(byId("speed"), "value");
  const showWeather = follower(byId("weather"), "value");
  const showSignallers = follower(byId("signallers"), "checked");
  return ({ simulator }) => {
    const faults = simulator.truth.faults.length;
    paused = simulator.paused;
    setText(byId("clock"), `Simulator ${clockText(simulator.time_s)}`);
    setText(byId("pause"), paused ? "Resume" : "Pause");
    setText(byId("faults"), faults ? `Faults: ${faults}` : "Faults");
    setClasses(byId("faults"), { active: faults });
    showSpeed(simulator.speed);
    showWeather(simulator.weather);
    showSignallers(simulator.signallers);
  };
}

byId("pause").addEventListener("click", () => simulate("pause", paused ? "off" : "on"));
byId("step").addEventListener("click", () => simulate("step"));
byId("next-train").addEventListener("click", () => simulate("train"));
byId("faults").addEventListener("click", () => select({ kind: "system", id: 0 }));
byId("speed").addEventListener("change", ({ target }) => simulate("speed", target.value));
byId("weather").addEventListener("change", ({ target }) => simulate("weather", target.value));
byId("signallers").addEventListener("change", ({ target }) => simulate("signallers", target.checked ? "on" : "off"));
