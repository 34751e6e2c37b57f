// Replays a past minute from the black box in the diagram. Nothing in that picture is live, and nothing in it gives an order.

import { readSlowly } from "./api.js";
import { buildDiagram } from "./diagram.js";
import { byId, setText } from "./dom.js";
import { buildFilm } from "./replay-film.js";
import "./replay-now.js";
import { buildSide } from "./replay-side.js";
import { buildTransport, offsetWords } from "./replay-transport.js";
import { select } from "./selection.js";

/** A recording that misses less than this of the picture is as good as whole. */
const SLACK_MS = 2500;

const asked = new URLSearchParams(location.search);

const withTime = at => new URLSearchParams({ ...asked.has("wagon") && { wagon: asked.get("wagon") }, at });

function showGap(words) {
  byId("gap").hidden = !words;
  setText(byId("gap"), words ?? "");
}

function showLinks({ at, earlier, later, inputs, frames }) {
  for (const [id, time] of Object.entries({ earlier, later }).filter(([, time]) => time)) {
    byId(id).href = `?${withTime(time)}`;
  }

  if (inputs.recorded) {
    const whole = inputs.from_ms < frames[0].time_ms + SLACK_MS && inputs.to_ms > frames.at(-1).time_ms - SLACK_MS;
    byId("save").href = `api/replay/file?${new URLSearchParams({ at })}`;
    setText(byId("inputs"), whole ? "" : `A file holds only from ${offsetWords(inputs.from_ms)} to ${offsetWords(inputs.to_ms)}. ${inputs.why_not ?? ""}`);
  } else {
    setText(byId("inputs"), `It cannot be saved for yard replay. ${inputs.why_not}`);
  }
}

function show(minute) {
  const time = new Date(minute.at).toLocaleString([], { dateStyle: "medium", timeStyle: "medium", hourCycle: "h23" });
  setText(byId("subject"), `${minute.wagon_id ? `Wagon ${minute.wagon_id}, ` : ""}${time}, ${minute.simulated ? "simulated " : ""}yard ${minute.layout.name}`);
  document.title = `Replay of ${time} - hump tower`;
  document.querySelectorAll("aside, footer").forEach(part => { part.hidden = false; });
  showLinks(minute);

  const film = buildFilm(minute.frames);
  const serial = film.serialOf(minute.wagon_id);
  if (serial !== undefined) {
    select({ kind: "cut", id: serial });
  }

  const showDiagram = buildDiagram(minute.layout);
  const seek = buildTransport(minute, timeMs => {
    const { state, at, heard } = film.at(timeMs);
    showGap(heard ? null : "The tower did not hear the board at this time.");
    showDiagram(state, minute.layout);
    showSide(state, at, timeMs);
  });
  const showSide = buildSide(minute.happenings, seek);
}

const minute = await readSlowly(`replay${location.search}`);
if (minute.errors) {
  setText(byId("subject"), "There is nothing to show.");
  byId("diagram").remove();
  showGap(minute.errors.join(" "));
} else {
  show(minute);
}
