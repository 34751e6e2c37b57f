// The classification tracks: what stands in each, and who has it closed.

import { read } from "./api.js";
import { html, plural } from "./dom.js";
import { ask, field, metres, numberOrNull, send } from "./office-forms.js";
import { button, byWhom, hint, pane, table, timeOf, trackName, yard } from "./office-parts.js";
import { MEASURES, moveWagon, REPLAY, wagonCell } from "./office-wagons.js";

const FILLING_M = 60;

const protectionOf = closure =>
  !closure.in_force ? ["bad", "Not in force", "The board has this track open. Let nobody in, and close it again."]
    : closure.protected_at ? ["good", "Protected", `Since ${timeOf(closure.protected_at)} its points lie away from it and are held.`]
      : ["warn", "Not protected", "Let nobody in yet."];

function pull({ track, wagons }) {
  ask(`Pull track ${trackName(track)}`, [
    "Wagons leave from the far end. Those that stay are taken to stand where they stood, until the track is closed up.",
    field("Wagons, or nothing for all", "wagons", { type: "number", min: 1, max: wagons, placeholder: `all ${wagons}` }),
  ], "Pull", async values => {
    const reply = await send(`tracks/${track}/pull`, values.wagons ? { wagons: Number(values.wagons) } : {});
    if (reply.pull) {
      location.hash = `departures/${reply.pull.key}`;
    }

    return reply;
  });
}

function closeUp({ track, length_m: lengthM, wagons_length_m: wagonsM }) {
  const reckoned = Math.max(0, Math.floor(lengthM - wagonsM));
  ask(`Close up track ${trackName(track)}`, [
    `An engine has pushed its wagons together at the far end. By the record, ${reckoned} m are then free. Too long a free length means a hard coupling.`,
    metres("Free length as measured, m", "free", { max: lengthM, ...yard.simulated ? { placeholder: reckoned } : { required: "" } }),
  ], "Close up", values => send(`tracks/${track}/close-up`, { free_m: numberOrNull(values.free) }));
}

function close({ track }) {
  ask(`Close track ${trackName(track)}`, [
    "Let nobody in until the closure reads Protected. It is lifted only in its owner's name.",
    field("Owner", "owner", { required: "", maxlength: 80 }),
    field("Reason", "reason", { required: "", maxlength: 200 }),
  ], "Close the track", values => send(`tracks/${track}/close`, values));
}

function lift(track, closure) {
  ask(`Lift the closure of track ${trackName(track)}?`, [
    closure.owner ? `It is for ${closure.owner}: ${closure.reason}.` : "It was closed on the console, and has no owner.",
    ...closure.owner ? [field("Who has given the track back?", "owner", { required: "" })] : [],
    field("Everybody has left the track, and cuts may roll into it", "confirmed", { type: "checkbox", required: "" }),
  ], "Lift the closure", values => send(`closures/${closure.key}/lift`, { confirmed: Boolean(values.confirmed), owner: values.owner }));
}

function closureCard(track, closure) {
  const [style, word, meaning] = protectionOf(closure);
  return html("div", { class: "closure" },
    html("p", {}, html("strong", { class: style }, `${word}. `), meaning),
    html("p", { class: "id" }, `Closed at ${timeOf(closure.closed_at)}${byWhom(closure.closed_by)}${closure.owner ? ` for ${closure.owner}: ${closure.reason}` : ", on the console"}.`),
    html("div", { class: "actions" },
      button("Lift…", () => lift(track, closure), `Lift the closure${closure.owner ? ` for ${closure.owner}` : ""}`),
      closure.in_force ? [] : button("Close again", () => send("console", { line: `close ${track}` }))));
}

function stateOf({ closures: [closure], free_m: freeM }) {
  const [style, word] = closure ? protectionOf(closure) : ["warn", freeM < FILLING_M ? "Nearly full" : ""];
  return html("span", { class: style }, closure ? `Closed, ${word.toLowerCase()}` : word);
}

export const tracks = {
  async draw(number) {
    const track = yard.tracks[number - 1] ?? yard.tracks[0];
    const { wagons } = await read(`tracks/${track.track}/wagons`);
    return [
      pane("tracks", "", "Tracks", table([
        ["Track", each => html("a", { href: `#tracks/${each.track}` }, trackName(each.track))],
        ["Wagons", each => `${each.wagons}`, "number"],
        ["Free, m", each => each.free_m.toFixed(0), "number"],
        ["Taken", each => html("meter", { value: Math.round(each.length_m - each.free_m), max: each.length_m, high: each.length_m - FILLING_M, optimum: 0, "aria-label": `Metres taken in track ${trackName(each.track)}` })],
        ["State", stateOf],
      ], yard.tracks, "", each => each === track)),
      pane("track", "wide", `Track ${trackName(track.track)}`,
        hint(`${plural(track.wagons, "wagon")}, ${track.wagons_length_m.toFixed(1)} m and ${track.mass_t.toFixed(1)} t, the furthest from the hump first. ${track.free_m.toFixed(0)} m of ${track.length_m} m are free.`),
        html("div", { class: "actions" }, button("Pull…", () => pull(track)), button("Close up…", () => closeUp(track)), button("Close the track…", () => close(track))),
        track.closures.map(closure => closureCard(track.track, closure)),
        table([
          ["Place", (_, index) => `${index + 1}`, "number tight"],
          ["Wagon", wagonCell],
          ...MEASURES,
          ["Train", wagon => wagon.train_name],
          REPLAY,
          ["Change", wagon => button("Move…", () => moveWagon(wagon), `Move ${wagon.id}`), "tight"],
        ], wagons, "The record has no wagon here.")),
    ];
  },
};
