// The shift's report for the handover.

import { read } from "./api.js";
import { capital, html } from "./dom.js";
import { button, figures, hint, pane, redraw, replayLink, table, timeOf, trackName } from "./office-parts.js";

const CAUSES = { "operator": "The signaller", "train-end": "The end of a train", "no-hump": "A cut that must not roll", "headway": "Too many cuts rolling" };

const [from, to] = ["from", "to"].map(id => html("input", { id, type: "datetime-local", onchange: redraw }));

const part = (title, content) => [html("h3", {}, title), content];

export const report = {
  tools: () => [html("label", {}, "From", from), html("label", {}, "to", to), button("Print", () => print()), html("span", { class: "hint" }, "Without times, the last eight hours.")],
  async draw(_, office) {
    const span = [from, to].filter(input => input.value).map(input => [input.id, new Date(input.value).toISOString()]);
    const shift = await read(`report?${new URLSearchParams(span)}`);
    return [pane("report", "", `Shift report of yard ${office.yard}`,
      hint(`From ${timeOf(shift.from, true)} to ${timeOf(shift.to, true)}.`),
      figures([
        ["Trains", shift.trains],
        ["Cuts", shift.cuts],
        ["Wagons", shift.wagons],
        ["Wagons an hour, at a clear signal", shift.wagons_per_hour ?? "-"],
        ["Diverted cuts", shift.diverted_cuts],
        ["Wagons to deal with now", shift.wagons_of_concern],
      ]),
      shift.unseen_wagons ? hint(`Wagons that rolled while the tower was away: ${shift.unseen_wagons}. The rate, the stops and the couplings leave that time out.`) : [],
      part("Open closures", table([
        ["Track", closure => trackName(closure.track)],
        ["Owner", closure => closure.owner ?? "None"],
        ["Reason", closure => closure.reason],
        ["Since", closure => timeOf(closure.closed_at)],
      ], shift.open_closures, "None.")),
      part("Stops", table([["Count", stop => `${stop.count}`, "number tight"], ["Cause", stop => CAUSES[stop.cause] ?? capital(stop.cause)]], shift.stops, "None.")),
      part("Couplings above 1.5 m/s, as the board predicted them", table([
        ["Time", coupling => timeOf(coupling.at)],
        ["Train", coupling => coupling.train],
        ["Cut", coupling => `${coupling.cut}`],
        ["Track", coupling => trackName(coupling.track)],
        ["Speed, m/s", coupling => coupling.speed_m_per_s.toFixed(2), "number"],
        ["Minute", coupling => replayLink({ at: coupling.at }, `cut ${coupling.cut} of ${coupling.train}`), "tight screen"],
      ], shift.hard_couplings, "None.")),
      part("Devices that are getting worse", shift.worsening_devices.length ? html("ul", {}, shift.worsening_devices.map(line => html("li", {}, line))) : hint("None.")))];
  },
};
