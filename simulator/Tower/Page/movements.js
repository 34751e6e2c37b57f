// What moves over the diagram: the routes that are set, the cuts, and on the simulator their true positions.

import { isDiverted, troubleOf } from "./cut-words.js";
import { byId, keyedChildren, pointsText, setAttributes, setClasses, setText, svg } from "./dom.js";
import { pointsBefore, sideOf } from "./geometry.js";
import { select } from "./selection.js";

/** Behind the edge of any diagram. */
const FAR_BACK_M = -1000;

/** A route is set as far as its points are detected lying for it. */
function setToM(cut, state, shape, layout) {
  const wrong = shape.routes[cut.routed_track - 1].slice(1).find(leg =>
    layout.points[pointsBefore(leg)].toe_m > cut.place.front_m && !state.points[pointsBefore(leg)].detected[sideOf(leg)]);
  return wrong ? layout.points[pointsBefore(wrong)].toe_m : layout.tracks[cut.routed_track - 1].start_m;
}

export function drawRoutes({ shape }, layout) {
  const element = svg("path", { class: "route", "pointer-events": "none" });
  const show = state => {
    const bound = state.cuts.filter(cut => cut.place && (cut.progress === "rolling" || (cut.progress === "waiting" && state.signal.clear)));
    const lines = bound.map(cut => [cut, setToM(cut, state, shape, layout)]).filter(([cut, toM]) => toM > cut.place.front_m)
      .map(([cut, toM]) => `M${pointsText(shape.stretch(cut.routed_track, cut.place.front_m, toM))}`);
    setAttributes(element, { d: lines.join("") });
  };

  return { element, show };
}

/** Keeps a group of parts for each cut that has a place. A cut moves under the pointer, so it is picked on pressing. */
function eachCut(parent, kind, build) {
  const showEach = keyedChildren(parent, cut => cut.serial, ({ serial }) => {
    const element = svg("g", { class: `device ${kind}`, "data-kind": "cut", "data-id": serial, onpointerdown: () => select({ kind: "cut", id: serial }) });
    const show = build(element);
    const update = cut => {
      setClasses(element, { diverted: isDiverted(cut), arrived: cut.progress === "arrived", troubled: troubleOf(cut), suspect: cut.trouble === "suspect" });
      show(cut, cut.place);
    };

    return { element, update };
  });

  return state => showEach(state.cuts.filter(cut => cut.place));
}

export function drawCuts({ shape }) {
  const train = svg("polyline", { class: "train" });
  const bodies = svg("g");
  const showBodies = eachCut(bodies, "cut", element => {
    const body = element.appendChild(svg("polyline"));
    return (cut, { front_m: frontM, length_m: lengthM }) =>
      setAttributes(body, { points: pointsText(shape.stretch(cut.routed_track, frontM - lengthM, frontM)) });
  });

  const show = state => {
    const waiting = state.cuts.filter(cut => cut.progress === "waiting");
    const head = waiting[0]?.place;
    const followed = head && waiting[1]?.starts_train === false;
    setAttributes(train, { points: followed ? pointsText(shape.stretch(1, FAR_BACK_M, head.front_m - head.length_m - 1)) : "" });
    showBodies(state);
  };

  return { element: svg("g", {}, train, bodies), show };
}

/** The cuts' numbers, in a layer of their own so that no cut covers one. Those of cuts in trouble lie on top. */
export function drawPlates({ shape, box, rem, cutPx }) {
  const [calm, troubled] = [svg("g"), svg("g")];
  const build = group => {
    const [plate, label] = [svg("rect", { class: "target", rx: 3 }), svg("text")];
    group.append(plate, label);
    return (cut, { front_m: frontM, length_m: lengthM }) => {
      const inTrack = cut.progress === "in-track" || cut.progress === "arrived";
      const trouble = troubleOf(cut)?.toUpperCase();
      const words = `${cut.number}${trouble ? ` ${trouble}` : inTrack ? "" : cut.handling === "no-hump" ? " ✕" : `→${cut.routed_track}`}`;
      const fontPx = inTrack && !trouble ? Math.min(Math.max(shape.rowPx * 0.85, 0.7 * rem), rem) : rem;
      const [width, height] = [fontPx * ((trouble ? 0.7 : 0.66) * words.length + (inTrack ? 0.5 : 0.8)), fontPx * 1.2];

      // Between close tracks the plate follows its cut. Elsewhere it stands above, or below for every second cut on the hump.
      // The cuts are closest at the crest, so that of the one still pushed stands further out.
      const follows = inTrack && shape.rowPx < 2.4 * rem;
      const [middleX, middleY] = shape.at(cut.routed_track, frontM - (follows ? lengthM : lengthM / 2));
      const asidePx = cutPx / 2 + height / 2 + (inTrack ? 0.15 : 0.45) * rem + (cut.progress === "waiting" ? 1.15 * height : 0);
      const above = inTrack || middleY + asidePx + height > box.bottom || (cut.number % 2 === 1 && middleY - asidePx > box.top);
      const x = follows ? middleX - width / 2 - 2 : Math.max(middleX, width / 2 + 2);
      const y = follows ? middleY : middleY + (above ? -asidePx : asidePx);
      setAttributes(plate, { x: x - width / 2, y: y - height / 2, width, height });
      setAttributes(label, { x, y, "font-size": fontPx });
      setText(label, words);
    };
  };

  const [showCalm, showTroubled] = [calm, troubled].map(layer => eachCut(layer, "cut plate", build));
  const show = ({ cuts }) => {
    showCalm({ cuts: cuts.filter(cut => !troubleOf(cut)) });
    showTroubled({ cuts: cuts.filter(troubleOf) });
  };

  return { element: svg("g", {}, calm, troubled), show };
}

/** Each true cut is a line with a bar at either end, and the true end of each track's free length is a bar. */
export function drawTruth({ shape, cutPx }, layout) {
  const marks = svg("path");
  const bar = ([x, y]) => `M${x.toFixed(1)} ${(y - 0.8 * cutPx).toFixed(1)}v${1.6 * cutPx}`;
  const show = ({ simulator }) => {
    const truth = byId("truth")?.checked ? simulator?.truth : null;
    const cuts = (truth?.cuts ?? []).map(({ track, front_m: frontM, length_m: lengthM }) => {
      const line = shape.stretch(track, frontM - lengthM, frontM);
      return `M${pointsText(line)}${bar(line[0])}${bar(line.at(-1))}`;
    });
    const ends = (truth?.free_m ?? []).map((freeM, track) => bar(shape.at(track + 1, layout.tracks[track].start_m + freeM)));
    setAttributes(marks, { d: [...cuts, ...ends].join("") });
  };

  return { element: svg("g", { class: "truth" }, marks), show };
}
