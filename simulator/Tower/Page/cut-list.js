// The cut list with each cut's progress. It follows the crest, unless the user is at work in it.

import { command } from "./api.js";
import { isDiverted, PROGRESS, troubleOf } from "./cut-words.js";
import { byId, html, keyedChildren, plural, setAttributes, setClasses, setText } from "./dom.js";
import { arrowKeysWithin } from "./arrows.js";
import { report } from "./loading.js";
import { isSelected, select } from "./selection.js";

const HANDLING = { "care": "Care", "no-hump": "No hump" };

/** The next cut stands this far down the list, under those that roll. */
const NEXT_AT_SHARE = 0.5;

/** It is the end of a wagon's number that tells it from its neighbours. */
const ID_LETTERS = 7;
const tailOf = id => id.length > ID_LETTERS + 1 ? `…${id.slice(-ID_LETTERS).trim()}` : id;

let nextSerial;
let followed;
let trackNames;

export function progressOf(cut) {
  const standing = cut.progress === "rolling" && cut.place?.speed_m_per_s <= 0;
  return troubleOf(cut) ?? (standing ? "Standing" : PROGRESS[cut.progress] ?? HANDLING[cut.handling] ?? (cut.serial === nextSerial ? "Next" : "Waiting"));
}

const showRows = keyedChildren(byId("cuts"), cut => cut.serial, ({ serial }) => {
  const [number, track, name, listed, wagons, ids, progress] = ["td", "span", "small", "s", "span", "small", "td"].map(tag => html(tag));
  const element = html("tr", { tabindex: -1, onclick: () => select({ kind: "cut", id: serial }) },
    number, html("td", {}, track, name, listed), html("td", {}, wagons, " ", ids), progress);
  const update = cut => {
    const marks = {
      "next": serial === nextSerial,
      "starts-train": cut.starts_train,
      "diverted": isDiverted(cut),
      "marked": cut.progress === "waiting" && cut.handling !== "normal",
      "troubled": troubleOf(cut),
      "suspect": cut.trouble === "suspect",
      "selected": isSelected("cut", serial),
    };
    setAttributes(element, { class: [cut.progress, ...Object.keys(marks).filter(mark => marks[mark])].join(" ") });
    setText(number, cut.number);
    setText(track, cut.routed_track);
    setText(name, trackNames[cut.routed_track - 1] ?? "");
    setText(listed, isDiverted(cut) ? cut.track : "");
    setText(wagons, cut.wagons);
    setText(ids, cut.wagon_ids.length ? `· ${tailOf(cut.wagon_ids[0])}` : "");
    setText(progress, progressOf(cut));
  };

  return { element, update };
});

function follow(count) {
  const scroller = byId("cut-scroll");
  const row = scroller.querySelector(".next") ?? byId("cuts").lastElementChild;
  const position = `${nextSerial} ${count} ${scroller.clientHeight}`;
  if (row && position !== followed && !scroller.matches(":hover") && !scroller.querySelector(":focus-visible")) {
    followed = position;
    scroller.scrollTop = row.offsetTop - scroller.clientHeight * NEXT_AT_SHARE;
  }
}

export function showCutList({ cuts, listing, signal, simulator, track_names: names }) {
  trackNames = names;
  setClasses(byId("cut-scroll"), { named: names[0] });
  const next = cuts.find(cut => cut.progress === "waiting");
  nextSerial = next?.serial;
  showRows(cuts);
  follow(cuts.length);
  byId("set-aside").hidden = signal.clear || next?.handling !== "no-hump";
  byId("drop-train").hidden = signal.clear || !next || Boolean(simulator) || !byId("set-aside").hidden;
  setClasses(byId("list-note"), { problem: listing.problem });
  setText(byId("list-note"), listing.problem
    ?? (listing.unlisted_cuts ? `${plural(listing.unlisted_cuts, "more cut")} to follow.` : next ? "" : "Drop a cut list anywhere on this page."));
}

arrowKeysWithin(byId("cuts"), "tr");
byId("set-aside").addEventListener("click", () => command("aside"));
byId("drop-train").addEventListener("click", () => report(
  "Drop the waiting cuts?",
  ["Every cut that has not reached the crest is taken off the list."],
  { label: "Drop them", action: () => command("train drop") }));
