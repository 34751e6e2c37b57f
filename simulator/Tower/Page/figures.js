// The seven-segment digits at the crest, and Hein, Lehmann's two drums.

import { html, range, setClasses, setText, svg } from "./dom.js";

const DIGIT_WIDTH = 32;

/** The ends of segments g to a, which are bits 0 to 6. */
const SEGMENTS = [[9, 28, 21, 28], [4, 8, 4, 23], [4, 33, 4, 48], [9, 53, 21, 53], [26, 33, 26, 48], [26, 8, 26, 23], [9, 3, 21, 3]];

const GROUPS = [["this", "This track", 2], ["next", "Next", 2], ["wagons", "Wagons", 1]];

export function buildDigits(face) {
  const digits = [];
  const groups = GROUPS.map(([name, caption, count]) => {
    const lines = range(count).map(place => SEGMENTS.map(([x1, y1, x2, y2]) =>
      svg("line", { x1: x1 + place * DIGIT_WIDTH, y1, x2: x2 + place * DIGIT_WIDTH, y2 })));
    digits.push(...lines);
    return html("div", { class: name }, svg("svg", { viewBox: `0 0 ${count * DIGIT_WIDTH - 2} 56` }, lines.flat()), html("small", {}, caption));
  });

  face.append(html("div", { class: "row" }, groups));
  return bytes => bytes.forEach((bits, place) => digits[place].forEach((line, bit) => setClasses(line, { lit: bits >> bit & 1 })));
}

export function buildDrum(face) {
  const [tens, units] = [html("span"), html("span")];
  face.append(html("div", { class: "row" }, tens, units));
  return drum => {
    setText(tens, drum.tens);
    setText(units, drum.units);
  };
}
