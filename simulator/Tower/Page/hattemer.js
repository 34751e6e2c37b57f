// Hattemer's panels: the crest's, the tower's with its buttons, and the lamps for the points to throw.

import { command } from "./api.js";
import { html, setAttributes, setClasses, setText } from "./dom.js";
import { arrowKeysWithin } from "./keys.js";

const MOST_COLUMNS = 16;
const PANEL_HEIGHT_REM = 5.1;
const PANEL_WIDTH_REM = 30;

/** Othegraven's apparatus takes some of the width. */
const NARROW_WIDTH_REM = 20.5;
const LARGEST_FIELD_REM = 3;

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

  return panel => {
    panel.fields.forEach((crossed, track) => {
      setClasses(repeaters[track], { crossed });
      setClasses(buttons[track], { crossed });
      setAttributes(buttons[track], { "aria-label": `Track ${track + 1}, ${crossed ? "crossed" : "white"}` });
    });
    const wanted = panel.throws.flatMap(([left, right], points) => left || right ? `P${points + 1} ${left && right ? "both ways" : left ? "left" : "right"}` : []);
    setText(throws, wanted.length ? `Throw ${wanted.join(", ")}` : "");
  };
}
