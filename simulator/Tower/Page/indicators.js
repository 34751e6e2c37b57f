// Lays out the indicators that the yard has. Each is drawn from its outputs, and knows nothing of the cut list.

import { buildCall } from "./call.js";
import { buildDial } from "./dial.js";
import { byId, html } from "./dom.js";
import { buildDigits, buildDrum } from "./figures.js";
import { buildHattemer } from "./hattemer.js";
import { buildOthegraven } from "./othegraven.js";
import { buildTotz } from "./totz.js";

const KINDS = [
  ["totz", "Totz mast", buildTotz],
  ["digits", "Crest digits", buildDigits],
  ["call", "Spoken call", buildCall],
  ["drum", "Hein, Lehmann", buildDrum],
  ["dial", "Schnabel, Henning", buildDial],
  ["hattemer", "Hattemer: press a field to clear it", buildHattemer],
  ["othegraven", "Othegraven consent", buildOthegraven],
];

export function buildIndicators(layout, outputs) {
  const fitted = KINDS.filter(([kind]) => outputs[kind]).map(([kind, caption, build]) => {
    const face = html("div", { class: "face" });
    return { kind, show: build(face, layout, outputs), figure: html("figure", { id: kind }, html("figcaption", {}, caption), face) };
  });

  byId("indicators").replaceChildren(...fitted.length ? fitted.map(each => each.figure) : [html("p", {}, "This yard has no indicators.")]);
  return state => fitted.forEach(({ kind, show }) => show(state.indicators[kind], state));
}
