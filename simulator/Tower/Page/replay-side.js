// Beside the replayed diagram: the signal, the alarms, the overrides and the selected cut at that time, and all that happened in the minute.

import { PROGRESS, troubleOf } from "./cut-words.js";
import { byId, capital, html, keyedChildren, setClasses, setText, trackWords } from "./dom.js";
import { offsetWords } from "./replay-transport.js";
import { selection } from "./selection.js";

const showStanding = keyedChildren(byId("then-alarms"), ({ text }) => text, ({ text, kind }) => ({
  element: kind ? html("li", { class: "override" }, `◆ ${text}`) : html("li", {}, capital(text)),
}));

function cutWords(state) {
  const cut = selection()?.kind === "cut" && state.cuts.find(each => each.serial === selection().id);
  if (!cut) {
    return selection()?.kind === "cut" ? "The selected cut is not near the hump." : "Select a cut to see its speed and wagons.";
  }

  const speed = cut.place ? `, ${cut.place.speed_m_per_s.toFixed(1)} m/s` : "";
  return `Cut ${cut.number} for track ${trackWords(state, cut.routed_track)}: ${troubleOf(cut) ?? PROGRESS[cut.progress] ?? "Waiting"}${speed}\n${cut.wagon_ids.join(", ")}`;
}

export function buildSide(happenings, seek) {
  const list = byId("happenings");
  const rows = happenings.map(({ time_ms: timeMs, kind, text, who }) => html("button", { class: kind, onclick: () => seek(timeMs) },
    html("span", {}, offsetWords(timeMs)), html("span", {}, { alarm: `▲ ${capital(text)}`, order: `Order: ${text}${who ? `, by ${who}` : ""}` }[kind] ?? text)));
  list.append(...rows.length ? rows.map(row => html("li", {}, row)) : [html("li", {}, html("button", { disabled: "" }, "None."))]);
  let followed;
  return (state, at, timeMs) => {
    const { clear, push_m_per_s: push } = state.signal;
    setText(byId("time-of-day"), new Date(at).toLocaleTimeString([], { hourCycle: "h23" }));
    setText(byId("then-signal"), `The signal was ${clear ? `clear, for ${push.toFixed(2)} m/s` : "at stop"}${state.alarms.length ? "." : ", with no alarm."}`);
    showStanding([...state.alarms, ...state.overrides]);
    setText(byId("then-cut"), cutWords(state));

    const passed = happenings.findLastIndex(each => each.time_ms <= timeMs);
    if (passed !== followed) {
      followed = passed;
      rows.forEach((row, index) => setClasses(row, { passed: index <= passed }));
      if (!list.matches(":hover") && !list.querySelector(":focus-visible")) {
        list.scrollTop = (rows[passed]?.offsetTop ?? 0) - list.clientHeight / 2;
      }
    }
  };
}
