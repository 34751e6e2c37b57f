// The yard office. It shows the view that the address names, and draws it again whenever the record has changed.

import { read } from "./api.js";
import { byId, setText } from "./dom.js";
import { follow } from "./link.js";
import { bannersOf } from "./office-banners.js";
import { blocks } from "./office-blocks.js";
import { departures } from "./office-departures.js";
import { log } from "./office-log.js";
import { hint, pane, patch, yard } from "./office-parts.js";
import { report } from "./office-report.js";
import { tracks } from "./office-tracks.js";
import { trains } from "./office-trains.js";
import { wagons } from "./office-wagons.js";
import { showSignal } from "./signal.js";
import "./stop-key.js";
import { buildUrgent } from "./urgent.js";

const POLL_MS = 400;
const VIEWS = { trains, tracks, wagons, departures, blocks, report, log };

const showUrgent = buildUrgent(byId("urgent"));

let drawn;
let shown;
let live;
let draws = 0;
let pending = 0;

function place() {
  const [name, key] = location.hash.slice(1).split("/");
  return [Object.hasOwn(VIEWS, name) ? name : "trains", /^\d+$/.test(key) ? key : undefined];
}

function showTools(name) {
  shown = name;
  byId("tools").replaceChildren(...VIEWS[name].tools?.() ?? []);
  for (const link of document.querySelectorAll("nav a")) {
    link.ariaCurrent = link.hash === `#${name}` ? "page" : null;
  }
}

/** Only the latest of several draws is shown, whichever is answered first. */
async function draw(force) {
  const office = await read("office");
  const now = `${office.revision} ${office.problem} ${office.black_box.problem} ${office.black_box.why_no_inputs} ${live} ${location.hash}`;
  if (!force && (now === drawn || pending > 1)) {
    return;
  }

  const turn = ++draws;
  const [name, key] = place();
  yard.tracks = (await read("tracks")).tracks;
  const panes = await VIEWS[name].draw(key, office).catch(() => null);
  if (turn !== draws) {
    return;
  }

  drawn = panes && now;
  if (shown !== name) {
    showTools(name);
  }

  document.title = `${office.yard} - yard office`;
  setText(byId("yard-name"), office.yard);
  byId("simulated").hidden = !yard.simulated;
  setText(byId("concern-count"), office.wagons_of_concern || "");
  patch(byId("banners"), bannersOf(office));
  patch(byId("view"), panes ?? [pane("missing", "", "Not to be had", hint("The record has no such entry or span of time, or did not answer."))]);
}

function update(force) {
  pending++;
  draw(force).catch(console.debug).finally(() => pending--);
}

async function refresh() {
  // The console's lines are of no use here.
  const state = await read(`state?after=${Number.MAX_SAFE_INTEGER}`);
  yard.simulated = Boolean(state.simulator);
  live = state.live;
  showSignal(state);
  showUrgent(state);
  update(false);
  return state;
}

addEventListener("hashchange", () => update(true));
byId("view").addEventListener("outdated", () => update(true));
follow(refresh, POLL_MS);
