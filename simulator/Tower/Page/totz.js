// The Totz mast: a green lamp for each ten, a ring of white lamps for the lever's ends, and the red lamp at its pivot.

import { range, setAttributes, setClasses, svg } from "./dom.js";

const [PIVOT_X, PIVOT_Y, LEVER] = [45, 82, 33];
const GREEN_LAMPS = 4;
const RING = ["top", "top right", "right", "bottom right", "bottom", "bottom left", "left", "top left"];

export function buildTotz(face) {
  const ends = RING.map((_, place) => [PIVOT_X + LEVER * Math.sin(place * Math.PI / 4), PIVOT_Y - LEVER * Math.cos(place * Math.PI / 4)]);
  const levers = ends.map(([x2, y2]) => svg("line", { class: "lever", x1: PIVOT_X, y1: PIVOT_Y, x2, y2 }));
  const white = ends.map(([cx, cy]) => svg("circle", { class: "lamp white", cx, cy, r: 6.5 }));
  const green = range(GREEN_LAMPS).map(ten => svg("rect", { class: "lamp green", x: 6 + 21 * ten, y: 10, width: 15, height: 15, rx: 3 }));
  const red = svg("circle", { class: "lamp red", cx: PIVOT_X, cy: PIVOT_Y, r: 7.5 });
  const mast = svg("svg", { viewBox: "0 0 90 135", role: "img" },
    svg("path", { class: "mast", d: `M${PIVOT_X} 17V135M10 17H80` }), levers, white, green, red);
  face.append(mast);

  return lamps => {
    lamps.white.forEach((lit, place) => [white, levers].forEach(parts => setClasses(parts[place], { lit })));
    lamps.green.forEach((lit, ten) => setClasses(green[ten], { lit }));
    setClasses(red, { lit: lamps.red });
    const whites = RING.filter((_, place) => lamps.white[place]).join(" and ") || "none";
    setAttributes(mast, { "aria-label": `Green: ${lamps.green.filter(Boolean).length}. White: ${whites}. Red: ${lamps.red ? "lit" : "dark"}.` });
  };
}
