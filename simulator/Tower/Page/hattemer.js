// Hattemer's panels: the crest's, the tower's with its buttons, and the lamps for the points to throw.

import { command } from "./api.js";
import { html, setAttributes, setClasses, setText } from "./dom.js";
import { arrowKeysWithin } from "./arrows.js";

const MOST_COLUMNS = 16;
const PANEL_HEIGHT_REM = 5.1;
const PANEL_WIDTH_REM = 30;

/** Othegraven's apparatus takes some of the width. */
const NARROW_WIDTH_REM = 20.5;
const LARGEST_FIELD_REM = 3;

const SIDES = ["left", "right"];

/** Both lamps are lit when two cuts in turn need a throw. The first is the one under way, or else away from where the points lie. */
function throwsOf(lamps, { commanded, detected }) {
  const first = detected[commanded] ? 1 - commanded : commanded;
  return [first, 1 - first].filter(side => lamps[side]).map(side => SIDES[side]).join(" then ");
}

export function buildHattemer(face, { tracks }, outputs) {
  const rows = Math.ceil(tracks.length / MOST_COLUMNS);
  const columns = Math.ceil(tracks.length / rows);
  const fieldRem = Math.min(PANEL_HEIGHT_REM / rows, (outputs.othegraven ? NARROW_WIDTH_REM : PANEL_WIDTH_REM) / columns, LARGEST_FIELD_REM);

  const repeaters = tracks.map(() => html("span", { class: "field" }));
  const buttons = tracks.map(({ number }) =>
    html("button", { class: "field", tabindex: -1, "data-track": number, onclick: () => command(`acknowledge ${number}`) }, `${number}`));
  const tower = html("div", { class: "tower", role: "group", "aria-label": "Hattemer fields" }, buttons);
  const throws = html("span", { id: "throws" });
  tower.style.setProperty("--columns", columns);
  tower.style.setProperty("--field", `${fieldRem}rem`);
  arrowKeysWithin(tower, "button");

  const line = (caption, content) => html("div", { class: "line" }, html("small", {}, caption), content);
  face.append(line("Crest", html("div", { class: "crest" }, repeaters)), line("Tower", tower), line("Points", throws));

  return (panel, { points }) => {
    panel.fields.forEach((crossed, track) => {
      setClasses(repeaters[track], { crossed });
      setClasses(buttons[track], { crossed });
      setAttributes(buttons[track], { "aria-label": `Track ${track + 1}, ${crossed ? "crossed" : "white"}` });
    });
    const wanted = panel.throws.flatMap((lamps, index) => lamps.includes(true) ? `P${index + 1} ${throwsOf(lamps, points[index])}` : []);
    setText(throws, wanted.length ? `Throw ${wanted.join(", ")}` : "");
  };
}
