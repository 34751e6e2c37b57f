// The latched alarms in the firmware's own words, each with what to do.

import { command } from "./api.js";
import { byId, capital, html, keyedChildren, plural, setClasses, setText } from "./dom.js";

const showEach = keyedChildren(byId("alarms"), alarm => `${alarm.code} ${alarm.text}`, alarm => {
  const standing = html("small");
  return {
    element: html("li", {}, html("strong", {}, capital(alarm.text)), html("span", {}, alarm.remedy), standing),
    update: now => setText(standing, `Alarm ${now.code}. ${now.lasting ? "Its cause is still there." : "Acknowledge it to go on."}`),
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
