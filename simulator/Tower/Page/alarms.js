// The latched alarms in the firmware's own words, each with what to do.

import { command } from "./api.js";
import { byId, capital, html, keyedChildren, plural, setClasses, setText } from "./dom.js";
import { report } from "./loading.js";

/** What a remedy asks the tower to tell the firmware, once people on the ground have done their part. */
const REPORTS = [
  {
    asked: /abandon/,
    label: alarm => `Cut ${alarm.subject} is away`,
    line: alarm => `abandon ${alarm.subject}`,
    meaning: "The firmware stops following the cut, and no longer protects it.",
  },
  {
    asked: /zone clear/,
    label: () => "The zone is clear",
    line: () => "zone clear",
    meaning: "Someone must have seen that no wagon stands between the crest and the ends of the track retarders. Points will move again.",
  },
];

const buttonsFor = alarm => REPORTS.filter(({ asked }) => asked.test(alarm.remedy)).map(({ label, line, meaning }) =>
  html("button", { onclick: () => report(`${label(alarm)}?`, [meaning], { label: label(alarm), action: () => command(line(alarm)) }) }, `${label(alarm)}…`));

const showEach = keyedChildren(byId("alarms"), alarm => `${alarm.code} ${alarm.text}`, alarm => {
  const standing = html("small");
  return {
    element: html("li", {}, html("strong", {}, capital(alarm.text)), html("span", {}, alarm.remedy), buttonsFor(alarm), standing),
    update: now => setText(standing, `Alarm ${now.code}. ${now.lasting ? "Its cause is still there." : "It can be acknowledged."}`),
  };
});

export function showAlarms({ alarms, horn }) {
  setClasses(byId("alarm-panel"), { raised: alarms.length, sounding: horn });
  setText(byId("alarm-title"), alarms.length ? `▲ ${plural(alarms.length, "alarm")}` : "No alarms");
  byId("acknowledge").hidden = alarms.length === 0;
  showEach(alarms);
}

byId("acknowledge").addEventListener("click", async () => {
  await command("silence");
  await command("clear");
});
