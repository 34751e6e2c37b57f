// Every order, alarm, stop and notice, and where the record itself is.

import { read } from "./api.js";
import { capital, html } from "./dom.js";
import { hint, pane, redraw, replayLink, table, timeOf } from "./office-parts.js";

/** As many as the server gives at a time. */
const PAGE = 200;

const kind = html("select", { id: "kind", onchange: redraw },
  html("option", { value: "" }, "Everything"), ["order", "alarm", "stop", "notice"].map(value => html("option", { value }, `${capital(value)}s`)));

const blackBoxWords = ({ since, most_mb: mostMb, why_no_inputs: whyNot }) => [
  since ? `The black box goes back to ${timeOf(since)}, and holds up to ${mostMb} MB.` : "The black box is empty.",
  whyNot ? `A minute of now could be watched, but not saved for yard replay. ${whyNot}` : [],
].flat().join(" ");

export const log = {
  tools: () => [html("label", {}, "Show", kind), html("a", { href: "api/record/backup", download: "" }, "Save a backup of the record")],
  async draw(before, office) {
    const { entries } = await read(`log?${new URLSearchParams({ ...kind.value && { kind: kind.value }, ...before && { before } })}`);
    return [pane("log", "", "Log",
      hint(office.path ? `The record is ${office.path}, and keeps ${office.keep_days} days.` : "This rehearsal's record ends with the program. Start it with --data to keep one."),
      hint(blackBoxWords(office.black_box)),
      table([
        ["Time", entry => timeOf(entry.at), "tight"],
        ["Kind", entry => html("span", { class: entry.kind === "alarm" ? "bad" : "" }, capital(entry.kind)), "tight"],
        ["What", entry => [html("span", { class: "id" }, entry.text), html("small", { class: "warn" }, entry.outcome ? `Refused: ${entry.outcome}` : "")]],
        ["Who", entry => entry.who],
        ["Minute", entry => replayLink({ at: entry.at }, `the ${entry.kind} of ${timeOf(entry.at)}`), "tight"],
      ], entries, "Nothing."),
      html("div", { class: "actions" }, before ? html("a", { href: "#log" }, "The newest") : [], entries.length === PAGE ? html("a", { href: `#log/${entries.at(-1).key}` }, "Older") : []))];
  },
};
