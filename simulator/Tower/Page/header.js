// The hump signal, the orders that work it, and the totals.

import { command } from "./api.js";
import { byId, setText } from "./dom.js";
import { report } from "./loading.js";
import { hasControl } from "./seat.js";
import { showSignal } from "./signal.js";

export function showHeader(state) {
  const { signal, totals } = state;
  showSignal(state);
  setText(byId("push-speed"), signal.push_m_per_s.toFixed(2));
  byId("release").disabled = signal.clear || !state.live || !hasControl();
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
