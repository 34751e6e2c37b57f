// The hump signal, why it shows what it does, and the buttons that put it to stop.

import { command } from "./api.js";
import { byId, setClasses, setText } from "./dom.js";

const EMERGENCY_STOP = 1;

function reasonOf({ signal, cuts, alarms, key_on: keyOn, indicators }) {
  const next = cuts.find(cut => cut.progress === "waiting");
  if (signal.clear) {
    return indicators.othegraven?.stop ? "awaiting consent" : "humping";
  }

  // What keeps the signal at stop now comes before what put it there: an alarm may have come after the stop.
  if (alarms.some(alarm => alarm.code === EMERGENCY_STOP)) {
    return "emergency stop";
  }

  if (alarms.some(alarm => alarm.stops_push)) {
    return "held by an alarm";
  }

  if (keyOn) {
    return "maintenance key on";
  }

  if (!next) {
    return signal.stop_reason === "train-end" ? "train finished" : "no train listed";
  }

  return next.handling === "no-hump" ? "before a no-hump cut" : signal.stop_reason === "headway" ? "too many cuts rolling" : "awaiting release";
}

export function showSignal(state) {
  setClasses(byId("signal"), { clear: state.signal.clear });
  setText(byId("aspect"), state.signal.clear ? "CLEAR" : "STOP");
  setText(byId("reason"), reasonOf(state));
}

for (const line of ["stop", "emergency"]) {
  byId(line).addEventListener("click", () => command(line));
}
