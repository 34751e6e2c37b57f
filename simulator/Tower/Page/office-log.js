// Every order, alarm, stop and notice, and where the record itself is.

import { read } from "./api.js";
import { capital, html } from "./dom.js";
import { hint, pane, redraw, table, timeOf } from "./office-parts.js";

const kind = html("select", { id: "kind", onchange: redraw },
  html("option", { value: "" }, "Everything"), ["order", "alarm", "stop", "notice"].map(value => html("option", { value }, `${capital(value)}s`)));

export const log = {
  tools: () => [html("label", {}, "Show", kind), html("a", { href: "api/record/backup", download: "" }, "Save a backup of the record")],
  async draw(before, office) {
    const { entries } = await read(`log?${new URLSearchParams({ ...kind.value && { kind: kind.value }, ...before && { before } })}`);
    return [pane("log", "", "Log",
      hint(office.path ? `The record is ${office.path}, and keeps ${office.keep_days} days.` : "This rehearsal's record ends with the program. Start it with --data to keep one."),
      table([
        ["Time", entry => timeOf(entry.at), "tight"],
        ["Kind", entry => html("span", { class: entry.kind === "alarm" ? "bad" : "" }, capital(entry.kind)), "tight"],
        ["What", entry => [html("span", { class: "id" }, entry.text), html("small", { class: "warn" }, entry.outcome ? `Refused: ${entry.outcome}` : "")]],
        ["Who", entry => entry.who],
      ], entries, "Nothing."),
      html("div", { class: "actions" }, before ? html("a", { href: "#log" }, "The newest") : [], entries.length ? html("a", { href: `#log/${entries.at(-1).key}` }, "Older") : []))];
  },
};
