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
import { follow } from "./link.js";
import "./loading.js";
import { showOverrides } from "./overrides.js";
import { select } from "./selection.js";
import { buildSimulator } from "./simulator.js";
import { playSounds } from "./sound.js";

const POLL_MS = 100;

let layout;
let parts = [];

async function refresh() {
  const state = await read(`state?after=${journalEnd()}`);
  if (state.view !== layout?.view) {
    layout = await read("layout");
    select(null);
    parts = [buildDiagram(layout), buildIndicators(layout, state.indicators), buildSimulator(layout)];
    setText(byId("yard-name"), layout.name);
    document.title = `${layout.name} - hump tower`;
    clearJournal();
    return null;
  }

  for (const show of [showHeader, showAlarms, showOverrides, showCutList, showDetails, showJournal, playSounds, ...parts]) {
    show(state, layout);
  }

  return state;
}

follow(refresh, POLL_MS, state => {
  const paused = state?.simulator?.paused;
  setClasses(byId("link-state"), { paused });
  setText(byId("link-state"), !state ? "NO LINK" : paused ? "PAUSED" : state.simulator ? "SIMULATOR" : "LIVE BOARD");
  byId("release").disabled ||= !state;
});
