// The hump signal, the orders that work it, and the totals.

import { command } from "./api.js";
import { byId, setClasses, setText } from "./dom.js";
import { report } from "./loading.js";

const STOP_REASONS = {
  "operator": "awaiting release",
  "train-end": "train finished",
  "alarm": "stopped by an alarm",
  "no-hump": "before a no-hump cut",
  "headway": "too many cuts rolling",
};

function reasonOf({ signal, cuts, alarms, key_on: keyOn, indicators }) {
  const next = cuts.find(cut => cut.progress === "waiting");
  if (signal.clear) {
    return indicators.othegraven?.stop ? "awaiting consent" : "humping";
  }

  if (keyOn) {
    return "maintenance key on";
  }

  if (alarms.length && signal.stop_reason === "alarm") {
    return STOP_REASONS.alarm;
  }

  if (next?.handling === "no-hump") {
    return STOP_REASONS["no-hump"];
  }

  // The last stop's reason is old news once its cause has gone.
  const over = { "train-end": next, "no-hump": true, "alarm": true, "operator": true }[signal.stop_reason];
  return over ? (next ? STOP_REASONS.operator : "no train listed") : STOP_REASONS[signal.stop_reason] ?? signal.stop_reason;
}

export function showHeader(state) {
  const { signal, totals } = state;
  setClasses(byId("signal"), { clear: signal.clear });
  setText(byId("aspect"), signal.clear ? "CLEAR" : "STOP");
  setText(byId("reason"), reasonOf(state));
  setText(byId("push-speed"), signal.push_m_per_s.toFixed(2));
  byId("release").disabled = signal.clear || !state.live;
  setText(byId("total-cuts"), `${totals.cuts_rolled}/${totals.cuts}`);
  setText(byId("total-wagons"), `${totals.wagons_rolled}/${totals.wagons}`);
  setText(byId("total-rate"), totals.wagons_per_hour ?? "–");
  setText(byId("total-diverted"), totals.diverted);
  setText(byId("total-shift"), totals.wagons_humped);
}

byId("release").addEventListener("click", async () => {
  const { ok, message } = await command("release");
  if (!ok && message?.includes("closures complete")) {
    report("Are all closures entered?", ["The controller has restarted, and may have lost a closure. First close every track in which people work."],
      { label: "No other track is closed", action: () => command("closures complete") });
  }
});

for (const line of ["stop", "emergency"]) {
  byId(line).addEventListener("click", () => command(line));
}
