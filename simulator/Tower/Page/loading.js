// Loads a cut list that is dropped on the page or picked, and reports on it.

import { bytesOf, notify, post } from "./api.js";
import { byId, html, plural } from "./dom.js";

/** The messages are the command line's, and name its options. */
const withAdvice = lines => lines.some(line => /--(order|encoding|profile|blocks)/.test(line))
  ? [...lines, "The yard office takes an order, an encoding and a profile under Trains, and a table of blocks under Blocks."]
  : lines;

const dialog = byId("report");

/** The dialog is not modal: the stop buttons must work whatever is open. */
export function report(title, lines, confirmation) {
  const confirm = byId("report-confirm");
  byId("report-title").textContent = title;
  byId("report-lines").replaceChildren(...lines.map(line => html("li", {}, line)));
  confirm.hidden = !confirmation;
  confirm.textContent = confirmation?.label ?? "";
  confirm.onclick = () => {
    dialog.close();
    confirmation.action();
  };
  dialog.show();
}

async function load(file) {
  dialog.close();
  const reply = await post(`list?name=${encodeURIComponent(file.name)}`, bytesOf(file));
  if (reply.errors) {
    report(`${file.name} was not loaded`, withAdvice(reply.errors));
    return;
  }

  const summary = `${file.name}: ${plural(reply.wagons, "wagon")} in ${plural(reply.cuts, "cut")} loaded`;
  if (reply.warnings.length) {
    report(`${summary}, with ${plural(reply.warnings.length, "warning")}`, withAdvice(reply.warnings));
  } else {
    notify(`${summary}.`);
  }
}

byId("report-close").addEventListener("click", () => dialog.close());
dialog.addEventListener("keydown", event => event.key === "Escape" && dialog.close());
byId("load").addEventListener("click", () => byId("file").click());
byId("file").addEventListener("change", async ({ target }) => {
  if (target.files.length) {
    await load(target.files[0]);
    target.value = "";
  }
});

document.addEventListener("dragover", event => {
  event.preventDefault();
  byId("drop-hint").hidden = !event.dataTransfer.types.includes("Files");
});
document.addEventListener("dragleave", () => { byId("drop-hint").hidden = true; });
document.addEventListener("drop", event => {
  event.preventDefault();
  byId("drop-hint").hidden = true;
  const { files } = event.dataTransfer;
  if (files.length > 1) {
    report("Nothing was loaded", ["Drop one list at a time, so that the trains' order is certain."]);
  } else if (files.length) {
    load(files[0]);
  }
});
