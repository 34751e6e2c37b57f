// The console pane: what was typed in any tab, the replies, and the firmware's events.

import { command } from "./api.js";
import { byId, html, setClasses } from "./dom.js";

const MOST_LINES = 400;

const journal = byId("journal");
const input = byId("line");
const history = [];
let recalled = 0;
let end = 0;
let pinned = true;

/** The id of the last line shown. */
export const journalEnd = () => end;

export function clearJournal() {
  end = 0;
  journal.replaceChildren();
}

export function showJournal(state) {
  for (const entry of state.journal) {
    journal.append(html("div", { class: entry.kind }, entry.text));
    end = entry.id;
  }

  while (journal.childElementCount > MOST_LINES) {
    journal.firstElementChild.remove();
  }

  if (pinned && !byId("console").hidden) {
    journal.scrollTop = journal.scrollHeight;
  }
}

journal.addEventListener("scroll", () => {
  pinned = journal.scrollHeight - journal.scrollTop < 1.2 * journal.clientHeight;
});

byId("events").addEventListener("change", ({ target }) => setClasses(journal, { quiet: !target.checked }));

byId("prompt").addEventListener("submit", event => {
  event.preventDefault();
  if (input.value.trim()) {
    recalled = history.push(input.value);
    pinned = true;
    command(input.value);
    input.value = "";
  }
});

input.addEventListener("keydown", event => {
  const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  if (step) {
    event.preventDefault();
    recalled = Math.min(Math.max(recalled + step, 0), history.length);
    input.value = history[recalled] ?? "";
  }
});
