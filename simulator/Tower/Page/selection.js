// What the user has picked, and which of the lower panels is open. Both belong to this tab alone.

import { byId } from "./dom.js";

const tabs = [...document.querySelectorAll("[role=tab]")];

let selected = null;

export function openPanel(id) {
  for (const tab of tabs) {
    const panel = tab.getAttribute("aria-controls");
    tab.setAttribute("aria-selected", panel === id);
    byId(panel).hidden = panel !== id;
  }
}

/** @param {?{kind: string, id: number}} thing A cut by its serial, a device by its number, or the system as 0. */
export function select(thing) {
  if (thing) {
    openPanel("details");
  } else if (selected && !byId("details").hidden) {
    openPanel("indicators");
  }

  selected = thing;
}

export const selection = () => selected;

export const isSelected = (kind, id) => selected?.kind === kind && selected.id === id;

for (const tab of tabs) {
  tab.addEventListener("click", () => openPanel(tab.getAttribute("aria-controls")));
}

openPanel("indicators");
