// The one live corner of the replay's page. Whoever looks at the past must not miss an alarm, and can still stop the hump.

import { read } from "./api.js";
import { byId, capital, setClasses, setText } from "./dom.js";
import "./signal.js";
import "./stop-key.js";
import { mostUrgent } from "./urgent.js";

const POLL_MS = 400;

async function poll() {
  // The console's lines are of no use here.
  const state = await read(`state?after=${Number.MAX_SAFE_INTEGER}`).catch(() => null);
  const alarm = state?.live && mostUrgent(state.alarms);
  const words = !state?.live ? "No link to the controller" : alarm ? `▲ ${capital(alarm.text)}` : state.signal.clear ? "Humping" : "At stop";
  setClasses(byId("now"), { alarmed: alarm || !state?.live });
  setText(byId("now-state"), byId("now-state").title = words);
  setTimeout(poll, POLL_MS);
}

poll();
