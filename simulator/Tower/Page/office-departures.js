// The pulls, and each one's departure list, which prints by itself.

import { read } from "./api.js";
import { html, plural } from "./dom.js";
import { ask, send } from "./office-forms.js";
import { button, byWhom, figures, hint, pane, sum, table, timeOf, trackName } from "./office-parts.js";
import { MEASURES, REPLAY, wagonCell } from "./office-wagons.js";

function humpAgain(pull) {
  ask("Hump these wagons again?", [`${plural(pull.wagons, "wagon")} become a held train, each for the track of its block or its list. Change its cuts there, and then send it.`], "Make the train", async () => {
    const reply = await send(`pulls/${pull.key}/hump`);
    if (reply.train) {
      location.hash = `trains/${reply.train}`;
    }

    return { ...reply, remarks: reply.warnings };
  });
}

const listPane = ({ pull, wagons }, yardName) => pane("departure", "wide", `Departure list ${pull.key}: track ${trackName(pull.track)}`,
  hint(`Yard ${yardName}. Pulled on ${timeOf(pull.at, true)}${byWhom(pull.who)}. The first to leave is first.`),
  html("div", { class: "actions" },
    button("Print", () => print()),
    pull.humped_as ? html("a", { href: `#trains/${pull.humped_as}` }, "Its new train") : button("Hump again…", () => humpAgain(pull)),
    html("a", { href: `api/pulls/${pull.key}/csv`, download: "" }, "Save as CSV")),
  figures([["Wagons", wagons.length], ["Axles", sum(wagons, "axles")], ["Length, m", sum(wagons, "length_m").toFixed(1)], ["Mass, t", sum(wagons, "mass_t").toFixed(1)]]),
  table([["Place", (_, index) => `${index + 1}`, "number tight"], ["Wagon", wagonCell], ...MEASURES, ["Block", wagon => wagon.block], REPLAY], wagons, "Its wagons are no longer in the record."));

export const departures = {
  async draw(key, office) {
    const { pulls } = await read("pulls");
    const shown = key ?? pulls[0]?.key;
    return [
      pane("pulls", "screen", "Pulls", table([
        ["Pulled at", pull => html("a", { href: `#departures/${pull.key}` }, timeOf(pull.at))],
        ["Track", pull => trackName(pull.track)],
        ["Wagons", pull => `${pull.wagons}`, "number"],
      ], pulls, "No track has been pulled.", pull => pull.key === Number(shown))),
      shown ? listPane(await read(`pulls/${shown}`), office.yard) : pane("departure", "wide", "Departure list", hint("Pull a track under Tracks to get its list.")),
    ];
  },
};
