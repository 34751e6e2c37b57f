// One cut's speed against distance: predicted, measured, and the target at each retarder.

import { read } from "./api.js";
import { pointsText, range, remPx, svg } from "./dom.js";
import { legsTo } from "./geometry.js";

const REFRESH_MS = 400;
const ROLL_OUT_POINTS = 24;
const STEP_M = 100;
const STEP_M_PER_S = 2;

/** Under a steady resistance, it is the square of the speed that falls evenly with distance. */
function rollOutCurve([from, to]) {
  return !from ? [] : range(ROLL_OUT_POINTS + 1).map(step => step / ROLL_OUT_POINTS).map(share => ({
    front_m: from.front_m + share * (to.front_m - from.front_m),
    speed_m_per_s: Math.sqrt((1 - share) * from.speed_m_per_s ** 2 + share * to.speed_m_per_s ** 2),
  }));
}

function draw(element, speeds, track, layout) {
  const { width, height } = element.getBoundingClientRect();
  const rem = remPx();
  const rollOut = rollOutCurve(speeds.roll_out);
  const all = [...speeds.planned, ...rollOut, ...speeds.measured];
  const lastM = Math.ceil(Math.max(track.start_m + STEP_M, ...all.map(point => point.front_m)) / STEP_M) * STEP_M;
  const topMPerS = Math.ceil(Math.max(6, ...all.map(point => point.speed_m_per_s)) / STEP_M_PER_S) * STEP_M_PER_S;
  const [left, right, top, bottom] = [3 * rem, width - 8.5 * rem, 0.5 * rem, height - 1.2 * rem];
  const x = metres => left + (right - left) * Math.max(metres, 0) / lastM;
  const y = speed => bottom - (bottom - top) * speed / topMPerS;
  const curve = (kind, points) => svg("polyline", { class: kind, points: pointsText(points.map(point => [x(point.front_m), y(point.speed_m_per_s)])) });
  const aim = (cx, cy) => svg("circle", { class: "aim", cx, cy, r: 0.3 * rem });

  const route = legsTo(layout, track.leg);
  const zones = layout.retarders.filter(retarder => route.includes(retarder.leg))
    .map(({ start_m: startM, end_m: endM }) => svg("rect", { class: "zone", x: x(startM), y: top, width: x(endM) - x(startM), height: bottom - top }));
  const speedMarks = range(topMPerS / STEP_M_PER_S + 1).map(step => step * STEP_M_PER_S).flatMap(speed => [
    svg("line", { class: "grid", x1: left, x2: right, y1: y(speed), y2: y(speed) }),
    svg("text", { x: left - 0.4 * rem, y: y(speed), "text-anchor": "end" }, speed === topMPerS ? `${speed} m/s` : `${speed}`),
  ]);
  const stepM = STEP_M * Math.ceil(lastM / (12 * STEP_M));
  const distanceMarks = range(Math.floor(lastM / stepM) + 1).map(step =>
    svg("text", { x: x(step * stepM), y: bottom + 0.75 * rem, "text-anchor": "middle" }, step ? `${step * stepM} m` : "Crest"));

  const [keyX, keyWidth] = [right + 1.2 * rem, 1.6 * rem];
  const keyLine = kind => keyY => svg("polyline", { class: kind, points: pointsText([[keyX, keyY], [keyX + keyWidth, keyY]]) });
  const key = [
    ["Measured", keyLine("measured")],
    ["Predicted", keyLine("predicted")],
    ["Exit target", keyY => aim(keyX + keyWidth / 2, keyY)],
    ["Retarder", keyY => svg("rect", { class: "zone", x: keyX, y: keyY - rem / 2, width: keyWidth, height: rem })],
  ].flatMap(([meaning, sample], row) => [sample(top + (0.6 + 1.4 * row) * rem), svg("text", { x: keyX + 2.1 * rem, y: top + (0.6 + 1.4 * row) * rem }, meaning)]);

  element.replaceChildren(
    ...zones, ...speedMarks, ...distanceMarks, ...key,
    curve("measured", speeds.measured), curve("predicted", speeds.planned), curve("predicted", rollOut),
    ...speeds.exits.map(exit => aim(x(exit.front_m), y(exit.target_m_per_s))),
    all.length ? "" : svg("text", { x: (left + right) / 2, y: y(topMPerS / 2) - 0.7 * rem, "text-anchor": "middle" }, "The tower has not seen this cut roll."));
}

export function buildChart(serial, layout) {
  const element = svg("svg", { class: "chart", role: "img", "aria-label": "Speed against distance, predicted and measured" });
  let askedAt = -Infinity;
  const show = cut => {
    if (performance.now() - askedAt > REFRESH_MS) {
      askedAt = performance.now();

      // A failure needs no word here, as the whole page then shows the lost link.
      read(`cuts/${serial}`).then(speeds => draw(element, speeds, layout.tracks[cut.routed_track - 1], layout), () => {});
    }
  };

  return { element, show };
}
