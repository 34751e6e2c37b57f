// What the loudspeaker says, in writing, and the button that asks for a repeat.

import { command } from "./api.js";
import { html, plural, setText } from "./dom.js";

export function callWords({ track, next_track: nextTrack, wagons }) {
  return wagons === 0 ? [] : [track ? `Track ${track}` : "Set aside", plural(wagons, "wagon"), nextTrack ? `next ${nextTrack}` : "then stop"];
}

export function buildCall(face) {
  const words = html("p");
  face.append(words, html("button", { id: "repeat", onclick: () => command("repeat") }, "Repeat"));
  return call => setText(words, callWords(call).join("\n"));
}
