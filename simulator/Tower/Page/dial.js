// Schnabel and Henning's dial: "stop" at the top, the tracks clockwise, and then the two other movements.

import { setClasses, setText, svg } from "./dom.js";

const [STOP, FORWARD, SET_ASIDE] = [0, 49, 50];
const MOVEMENTS = { [STOP]: "STOP", [FORWARD]: "PUSH", [SET_ASIDE]: "ASIDE" };
const MOST_FIGURES = 10;

export function buildDial(face, { tracks }) {
  const positions = [STOP, ...tracks.map(track => track.indicator_number).toSorted((a, b) => a - b), SET_ASIDE, FORWARD];
  const angleOf = position => 360 * positions.indexOf(position) / positions.length;
  const at = (position, radius) => [Math.sin, angle => -Math.cos(angle)].map(part => radius * part(angleOf(position) * Math.PI / 180));
  const every = tracks.length <= MOST_FIGURES ? 1 : tracks.length <= 2 * MOST_FIGURES ? 2 : 5;

  const marks = positions.map((position, place) => {
    const [[x1, y1], [x2, y2], [x, y]] = [at(position, 56), at(position, 61), at(position, 47)];
    const label = MOVEMENTS[position] ? (every === 1 || position === STOP) && MOVEMENTS[position][0] : place % every === 0 && position;
    return [svg("line", { x1, y1, x2, y2 }), svg("text", { x, y }, `${label || ""}`)];
  });

  const rim = svg("circle", { class: "rim", r: 62 });
  const pointer = svg("path", { class: "pointer", d: "M-6 -18L0 -43L6 -18Z" });
  const reading = svg("text", { class: "reading" });
  face.append(svg("svg", { viewBox: "-65 -65 130 130" }, rim, marks.flat(), pointer, svg("circle", { class: "hub", r: 22 }), reading));

  return ({ position, bell }) => {
    pointer.style.rotate = `${angleOf(position)}deg`;
    setClasses(rim, { ringing: bell });
    setClasses(reading, { word: MOVEMENTS[position] });
    setText(reading, MOVEMENTS[position] ?? position);
  };
}
