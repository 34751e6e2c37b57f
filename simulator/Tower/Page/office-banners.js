// What the tower has to say above every view: its offer to a board that has restarted, and what it could not know.

import { html, plural } from "./dom.js";
import { ask, choice, metres, order, send } from "./office-forms.js";
import { button, timeOf, trackName, yard } from "./office-parts.js";

function review({ last_heard_at: heardAt, wind_m_per_s: wind, celsius, closures, tracks, cuts }) {
  const closed = closures.map(closure => `${trackName(closure.track)}${closure.owner ? ` (${closure.owner})` : ""}`).join(", ");
  const redirected = tracks.filter(each => each.cuts_to !== each.track).map(each => `${trackName(each.track)} to ${trackName(each.cuts_to)}`).join(", ");
  const lengths = tracks.map(each => metres(trackName(each.track), `${each.track}`, { placeholder: Math.floor(each.free_m), max: yard.tracks[each.track - 1].length_m }));
  const heads = [...cuts.map((first, index) => [index, `${first.train_name}, cut ${first.cut}: ${first.id}`]), [cuts.length, "None: all have rolled"]];
  ask("Give the board back what it had", [
    `This is how things stood at ${timeOf(heardAt)}. The tower cannot know what has rolled or been shunted since.`,
    `Closed tracks: ${closed || "none"}. No other track is closed.${redirected ? ` Redirected: ${redirected}.` : ""}`,
    `Weather: ${wind} m/s of head wind, ${celsius} °C.`,
    html("fieldset", {}, html("legend", {}, "Free lengths in m. Type over any that has changed."), lengths),
    ...cuts.length ? [choice(`The first of ${plural(cuts.length, "cut")} that is still in its train`, "rolled", heads)] : [],
    "Then check the zone, and declare it clear on the tower page.",
  ], "Confirm all this", ({ rolled, ...typed }) => send("restart/confirm", {
    rolled_cuts: Number(rolled ?? 0),
    free_m: Object.fromEntries(Object.entries(typed).filter(([, value]) => value !== "").map(([track, value]) => [track, Number(value)])),
  }));
}

const decline = () => ask("Give the board nothing?", ["Its trains stay in the queue, held. The free lengths and the closures must then be told on the tower page."], "Decline", () => send("restart/decline"));

const banner = (text, ...buttons) => html("p", {}, html("span", {}, text), buttons);

export const bannersOf = ({ problem, offer, notices, black_box: blackBox }) => [
  problem ? banner(problem, ...offer ? [button("Review and confirm…", () => review(offer)), button("Decline…", decline)] : []) : [],
  blackBox.problem ? banner(blackBox.problem) : [],
  notices.map(notice => banner(notice.text, button("Read", () => order(`notices/${notice.key}/read`), `Read: the notice of ${timeOf(notice.at)}`))),
].flat();
