// What the yard office's views are made of.

import { byId, html } from "./dom.js";

/** The tracks as the server last gave them, for their names. */
export const yard = { tracks: [], simulated: false };

export const trackName = number => yard.tracks[number - 1]?.track_name ?? `${number}`;

export const trackChoices = () => yard.tracks.map(({ track }) => [track, trackName(track)]);

export const sum = (items, key) => items.reduce((total, item) => total + item[key], 0);

/** The time of day, with the date unless it is today's. */
export function timeOf(stamp, withDate = false) {
  const time = new Date(stamp);
  const today = time.toDateString() === new Date().toDateString();
  return time.toLocaleString([], { dateStyle: today && !withDate ? undefined : "medium", timeStyle: "medium", hourCycle: "h23" });
}

export const byWhom = who => who ? ` by ${who}` : "";

/** @param label Says what it acts on, where the text alone does not. */
export function button(text, onclick, label) {
  return Object.assign(html("button", { type: "button", ...label && { "aria-label": label } }, text), { onclick });
}

/** @param what Says which minute, as the replay's address does. */
export const replayLink = (what, label) =>
  html("a", { class: "screen", href: `replay.html?${new URLSearchParams(what)}`, target: "replay", "aria-label": `Replay ${label}` }, "Replay");

export const hint = text => html("p", { class: "hint" }, text);

/** It can scroll, so the keyboard must be able to reach it. */
export const pane = (id, style, title, ...children) =>
  html("section", { id, class: style, tabindex: 0, "aria-labelledby": `${id}-title` }, html("h2", { id: `${id}-title` }, title), children.flat());

/** @param columns Each a heading, what its cell holds for a row, and a class. */
export function table(columns, rows, empty, isSelected = () => false) {
  if (!rows.length) {
    return hint(empty);
  }

  const cells = (row, index) => columns.map(([, cell, style = ""]) => html("td", { class: style }, cell(row, index) ?? ""));
  return html("table", {},
    html("thead", {}, html("tr", {}, columns.map(([heading, , style = ""]) => html("th", { class: style }, heading)))),
    html("tbody", {}, rows.map((row, index) => html("tr", { class: isSelected(row) ? "selected" : "" }, cells(row, index)))));
}

export const figures = pairs => html("dl", { class: "figures" }, pairs.map(([name, value]) => html("div", {}, html("dt", {}, name), html("dd", {}, `${value}`))));

/** Makes an element's children like some fresh ones, and keeps each that it can, with its focus and its scrolling. */
export function patch(parent, fresh) {
  fresh.forEach((node, index) => {
    const old = parent.childNodes[index];
    if (!old) {
      parent.append(node);
    } else if (node.nodeType === Node.ELEMENT_NODE && old.cloneNode().isEqualNode(node.cloneNode())) {
      old.onclick = node.onclick;
      patch(old, [...node.childNodes]);
    } else if (!old.isEqualNode(node)) {
      old.replaceWith(node);
    }
  });
  [...parent.childNodes].slice(fresh.length).forEach(node => node.remove());
}

/** Has the page ask for its view again at once. */
export const redraw = () => byId("view").dispatchEvent(new Event("outdated"));
