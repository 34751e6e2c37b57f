// Finds a wagon, tells its story, and lists those that somebody must look after.

import { read } from "./api.js";
import { html } from "./dom.js";
import { ask, choice, field, metres, numberOrNull, order, send } from "./office-forms.js";
import { button, byWhom, hint, pane, redraw, replayLink, table, timeOf, trackChoices, trackName } from "./office-parts.js";

const MOST_SHOWN = 100;
const HANDLING = { "care": "Care", "no-hump": "No hump", "protect": "Protect" };
const MOVABLE = ["standing", "aside", "astray", "held"];

const search = html("input", { id: "search", type: "search", maxlength: 200, autocomplete: "off", oninput: redraw });

export const handlingOf = wagon => html("strong", { class: "warn" }, HANDLING[wagon.handling] ?? "");

export const wagonCell = wagon => [html("a", { href: `#wagons/${wagon.key}` }, wagon.id), html("small", { class: "warn" }, wagon.concern ?? "")];

/** A wagon that only the board has counted may have none. */
const measure = (value, digits) => value ? value.toFixed(digits) : "?";

export const MEASURES = [
  ["Axles", wagon => measure(wagon.axles, 0), "number"],
  ["Length, m", wagon => measure(wagon.length_m, 1), "number"],
  ["Mass, t", wagon => measure(wagon.mass_t, 1), "number"],
  ["Handling", handlingOf],
];

/** Nothing has happened at the hump to a wagon that has not got there. */
export const REPLAY = ["Minute", wagon => wagon.rolled || ["rolling", "aside", "astray"].includes(wagon.state) ? replayLink({ wagon: wagon.key }, wagon.id) : "", "tight screen"];

const whereIs = wagon => ({
  held: "In a held train",
  queued: "In the queue",
  waiting: `Waiting in cut ${wagon.cut}`,
  rolling: `Rolling to track ${trackName(wagon.bound_for)}`,
  standing: `In track ${trackName(wagon.track)}`,
  aside: "Set aside",
  astray: "Astray",
  pulled: "Pulled",
  gone: "Gone",
})[wagon.state];

export function moveWagon(wagon) {
  ask(`Where is ${wagon.id} now?`, [
    choice("Track", "track", trackChoices(), wagon.track ?? wagon.bound_for ?? wagon.listed_track),
    field("Place from the far end", "place", { type: "number", min: 1, placeholder: wagon.state === "astray" && wagon.bound_for ? "as it rolled" : "nearest the hump" }),
    metres("Free length as measured, m", "free", { placeholder: "by the record" }),
  ], "Move it there", values => send(`wagons/${wagon.key}/move`, { track: Number(values.track), place: numberOrNull(values.place), free_m: numberOrNull(values.free) }));
}

function actions(wagon) {
  const path = `wagons/${wagon.key}`;
  const remove = () => ask(`Has ${wagon.id} gone?`, ["It has left the yard without a pull, or was never there. No free length changes."], "It has gone", () => send(`${path}/remove`));
  return [
    wagon.concern && ["standing", "pulled"].includes(wagon.state) ? button("Leave it", () => order(`${path}/accept`), `Leave it: ${wagon.id}`) : [],
    MOVABLE.includes(wagon.state) ? [button("Move…", () => moveWagon(wagon), `Move ${wagon.id}`), button("Gone…", remove, `Gone: ${wagon.id}`)] : [],
  ].flat();
}

function storyOf({ wagon, train, roll, orders, pull }) {
  const coupling = roll?.coupling_m_per_s ? `, to couple at about ${roll.coupling_m_per_s.toFixed(1)} m/s` : "";
  const steps = [
    [train.loaded_at, `Loaded in ${train.name}${byWhom(train.loaded_by)}, for track ${trackName(wagon.listed_track)}.`],
    roll && [roll.at, roll.seen
      ? [`Rolled in cut ${roll.cut} into track ${trackName(roll.track)}${coupling}. `, replayLink({ wagon: wagon.key }, `its roll of ${timeOf(roll.at)}`)]
      : `Had rolled in cut ${roll.cut} into track ${trackName(roll.track)} while the tower was away.`],
    ...orders.filter(each => !each.outcome).map(each => [each.at, `${each.text}${byWhom(each.who)}.`]),
    pull && [pull.at, html("a", { href: `#departures/${pull.key}` }, `Pulled from track ${trackName(pull.track)}${byWhom(pull.who)}.`)],
  ];
  return steps.filter(Boolean);
}

function wagonPane(stays, key) {
  const { wagon } = stays.find(stay => stay.wagon.key === Number(key));
  const rename = () => ask("Correct the wagon's id", [field("Id", "id", { value: wagon.id, required: "", maxlength: 200 })], "Correct", values => send(`wagons/${wagon.key}/id`, values));
  return pane("wagon", "", wagon.id,
    html("p", {}, wagon.track ? html("a", { href: `#tracks/${wagon.track}` }, whereIs(wagon)) : whereIs(wagon), ". ", html("span", { class: "warn" }, wagon.concern ?? "")),
    html("div", { class: "actions" }, actions(wagon), button("Correct its id…", rename), html("a", { href: "#wagons" }, "Back to those to deal with")),
    table(wagon.rolled ? MEASURES : [...MEASURES, REPLAY], [wagon]),
    table([["Time", ([at]) => timeOf(at), "tight"], ["What happened", ([, what]) => what]], stays.toReversed().flatMap(storyOf)));
}

async function concernsPane() {
  const { wagons: open } = await read("concerns");
  return pane("concerns", "", "To deal with", table([["Wagon", wagonCell], ["Where", whereIs, "tight"], REPLAY, ["Answer", actions, "tight"]], open, "No wagon is diverted, astray or set aside."));
}

async function foundPane() {
  const text = search.value.trim();
  const found = text && await read(`wagons?${new URLSearchParams({ q: text, limit: MOST_SHOWN })}`);
  return pane("found", "", "Found",
    found
      ? table([["Wagon", wagon => wagonCell(wagon)[0]], ["Where", whereIs], ["Train", wagon => wagon.train_name], ["Since", wagon => timeOf(wagon.changed_at), "tight"], REPLAY], found.wagons, "No wagon's id holds that.")
      : hint("Type any part of a wagon's id."),
    found.more ? hint(`These are the newest ${MOST_SHOWN}. Type more of the id.`) : []);
}

export const wagons = {
  tools: () => [html("label", {}, "Find a wagon", search)],
  draw: async key => [await foundPane(), key ? wagonPane((await read(`wagons/${key}`)).stays, key) : await concernsPane()],
};
