// The table from blocks to tracks.

import { read } from "./api.js";
import { ask, choice, encodingField, field, send, upload } from "./office-forms.js";
import { button, hint, pane, redraw, table, trackChoices, trackName, yard } from "./office-parts.js";

function add() {
  ask("Add a block", [field("Block", "block", { required: "", maxlength: 80 }), choice("Track", "track", trackChoices())],
    "Add", values => send("blocks", { block: values.block, track: Number(values.track) }));
}

function loadTable() {
  ask("Load a table of blocks", ["It needs the columns block and track. Blocks that it does not name stay as they are.", field("File", "file", { type: "file", required: "" }), encodingField()],
    "Load", ({ file, encoding }) => upload("blocks/table", file, { encoding }).finally(redraw));
}

function swing({ block, track }) {
  ask(`Swing ${block}`, [
    choice("To track", "track", trackChoices(), track),
    choice("Of its waiting cuts, send there", "cuts", [["full", `Those that do not fit into track ${trackName(track)}`], ["all", "All"]]),
  ], "Swing", values => send("blocks", { block, track: Number(values.track), when_full: values.cuts === "full" }));
}

const remove = ({ block }) => ask(`Remove ${block}?`, ["Its waiting cuts keep their tracks. A list that names it will be refused."], "Remove", () => send("blocks/remove", { block }));

export const blocks = {
  tools: () => [button("Add a block…", add), button("Load a table…", loadTable)],
  draw: async () => [pane("blocks", "", "Blocks",
    hint("A list with a column block in place of track is read by this table."),
    table([
      ["Block", entry => entry.block],
      ["Track", entry => trackName(entry.track)],
      ["Free there, m", entry => yard.tracks[entry.track - 1]?.free_m.toFixed(0), "number"],
      ["Change", entry => [button("Swing…", () => swing(entry), `Swing ${entry.block}`), button("Remove…", () => remove(entry), `Remove ${entry.block}`)], "tight"],
    ], (await read("blocks")).blocks, "The table is empty."))],
};
