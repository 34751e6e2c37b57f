// Asks for the state ten times a second, and hands it to each part of the page. The page keeps no state of the yard.

import { showAlarms } from "./alarms.js";
import { read } from "./api.js";
import { clearJournal, journalEnd, showJournal } from "./console.js";
import { showCutList } from "./cut-list.js";
import { showDetails } from "./details.js";
import { buildDiagram } from "./diagram.js";
import { byId, setClasses, setText } from "./dom.js";
import { showHeader } from "./header.js";
import { buildIndicators } from "./indicators.js";
import "./keys.js";
import "./loading.js";
import { select } from "./selection.js";
import { buildSimulator } from "./simulator.js";
import { playSounds } from "./sound.js";

const POLL_MS = 100;
const STALE_MS = 2200;

let layout;
let state;
let parts = [];
let heardAt = -Infinity;
let liveTime;

async function refresh() {
  const fresh = await read(`state?after=${journalEnd()}`);
  if (fresh.view !== layout?.view) {
    layout = await read("layout");
    select(null);
    parts = [buildDiagram(layout), buildIndicators(layout, fresh.indicators), buildSimulator(layout)];
    setText(byId("yard-name"), layout.name);
    document.title = `${layout.name} - hump tower`;
    clearJournal();
    return;
  }

  state = fresh;
  for (const show of [showHeader, showAlarms, showCutList, showDetails, showJournal, playSounds, ...parts]) {
    show(state, layout);
  }

  // Only a state that has been drawn in full counts as heard.
  heardAt = performance.now();
  liveTime = state.live ? new Date() : liveTime;
}

function showLink() {
  const answering = performance.now() - heardAt < STALE_MS;
  const live = answering && state.live;
  const paused = live && state.simulator?.paused;
  const cause = answering ? state.problem ?? "The controller is silent." : "The tower program does not answer.";
  setClasses(document.body, { stale: !live });
  setClasses(byId("link-state"), { paused });
  setText(byId("link-state"), !live ? "NO LINK" : paused ? "PAUSED" : state.simulator ? "SIMULATOR" : "LIVE BOARD");
  if (!live) {
    setText(byId("lost-reason"), liveTime ? `${cause} This picture is from ${liveTime.toLocaleTimeString()}.` : cause);
    byId("release").disabled = true;
  }
}

async function poll() {
  try {
    await refresh();
  } catch (error) {
    console.debug(error);
  }

  showLink();
  setTimeout(poll, POLL_MS);
}

// A request that hangs must not keep the picture looking live, nor must a tab that has slept.
setInterval(showLink, POLL_MS);
document.addEventListener("visibilitychange", showLink);
poll();
