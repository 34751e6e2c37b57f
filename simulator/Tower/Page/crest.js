// The crest view: the next cuts in large type, for whoever uncouples them.

import { read } from "./api.js";
import { byId, html, keyedChildren, plural, setClasses, setText } from "./dom.js";
import { follow } from "./link.js";
import { showSignal } from "./signal.js";
import "./stop-key.js";
import { buildUrgent } from "./urgent.js";

const POLL_MS = 250;
const MOST_CUTS = 7;
const HANDLING = { "care": "CARE", "no-hump": "DO NOT HUMP" };

const showUrgent = buildUrgent(byId("urgent"));

const showCuts = keyedChildren(byId("next-cuts"), cut => cut.key, () => {
  const [number, wagons, lastId, remarks, track, name] = ["td", "td", "span", "strong", "span", "small"].map(tag => html(tag));
  const element = html("tr", {}, number, wagons, html("td", {}, lastId, remarks), html("td", {}, track, name));
  const update = cut => {
    const noHump = cut.handling === "no-hump";
    const diverted = !noHump && cut.routed_track !== cut.track;
    setClasses(element, { "starts-train": cut.starts_train, "no-hump": noHump, diverted });
    setText(number, cut.number);
    setText(wagons, cut.wagons);
    setText(track, noHump ? "✕" : cut.routed_track);
    setText(name, noHump ? "" : cut.track_name ?? "");
    setText(lastId, cut.wagon_ids.at(-1) ?? "");
    setText(remarks, [HANDLING[cut.handling], diverted && `Diverted from ${cut.track}`, cut.last && "Last of the train"].filter(Boolean).join(" · "));
  };

  return { element, update };
});

async function refresh() {
  // The console's lines are of no use here.
  const state = await read(`state?after=${Number.MAX_SAFE_INTEGER}`);
  const waiting = state.cuts.filter(cut => cut.progress === "waiting");
  const unlisted = state.listing.unlisted_cuts;
  showSignal(state);
  showUrgent(state);
  showCuts(waiting.slice(0, MOST_CUTS).map((cut, place) => ({
    ...cut,
    key: `${state.view} ${cut.serial}`,
    track_name: state.track_names[cut.routed_track - 1],
    last: waiting[place + 1]?.starts_train ?? !unlisted,
  })));
  setText(byId("waiting"), `${state.simulator ? "Simulated crest" : "Crest"}: ${plural(waiting.length + unlisted, "cut")} to come`);
  return state;
}

/** A tablet would otherwise go dark between two touches. The browser drops the lock whenever the page is hidden. */
function keepAwake() {
  navigator.wakeLock?.request().catch(console.debug);
}

document.addEventListener("visibilitychange", keepAwake);
keepAwake();
follow(refresh, POLL_MS);
