// What the signaller has taken over: the panel that lists it, and the controls in the details.

import { order } from "./api.js";
import { TOP_STAGE } from "./devices.js";
import { byId, html, keyedChildren, plural, range, setClasses, setText } from "./dom.js";
import { report } from "./loading.js";
import { select } from "./selection.js";

const routeOf = ({ retarder, serial }) => retarder ? `retarders/${retarder}` : serial !== null ? `cuts/${serial}` : "push";

function givenWords({ who, since }) {
  const time = since && new Date(since).toLocaleTimeString([], { hour: "2-digit", minute: "2-digit", hourCycle: "h23" });
  return !since ? "" : who ? `${who}, ${time}` : `since ${time}`;
}

const showEach = keyedChildren(byId("overrides"), routeOf, first => {
  const [text, given] = [html("strong"), html("small")];
  const end = html("button", { onclick: () => order(`${routeOf(first)}/automatic`, {}) }, "End");
  const update = now => {
    setText(text, now.text);
    setText(given, givenWords(now));
    end.setAttribute("aria-label", `End: ${now.text}`);
  };

  return { element: html("li", {}, html("div", {}, text, given), end), update };
});

export function showOverrides({ overrides, overrides_lost: lost }) {
  const push = overrides.find(each => each.kind === "push");
  byId("override-panel").hidden = overrides.length + lost.length === 0;
  byId("overrides").hidden = overrides.length === 0;
  byId("overrides-lost").hidden = lost.length === 0;
  byId("end-overrides").hidden = overrides.filter(each => each.kind !== "cut").length < 2;
  setText(byId("override-title"), overrides.length ? `◆ ${plural(overrides.length, "override")}` : "No overrides");
  setText(byId("overrides-lost"), `A restart has ended: ${lost.map(each => each.text).join("; ")}.`);
  setClasses(byId("push"), { overridden: push });
  setText(byId("push-label"), push ? `Push ≤ ${push.speed_m_per_s}` : "Push, m/s");
  showEach(overrides);
}

/** A form, so that Enter gives the order and the browser checks the range. */
function speedForm(id, label, [min, max], give) {
  const field = html("input", { id, type: "number", min, max, step: "any", required: "" });
  const submit = event => {
    event.preventDefault();
    give(field.valueAsNumber);
  };

  return html("form", { onsubmit: submit }, html("label", {}, label, field), " ", html("button", { id: `set-${id}` }, "Set"));
}

const endButton = route => html("button", { id: "automatic", onclick: () => order(`${route}/automatic`, {}) }, "Back to automatic");

export function pushDetails() {
  const end = endButton("push");
  const describe = ({ overrides, signal }) => {
    const push = overrides.find(each => each.kind === "push");
    end.hidden = !push;
    return {
      title: `The push: ${push ? `at most ${push.speed_m_per_s} m/s` : "automatic"}`,
      facts: [`The train is ordered to run at ${signal.push_m_per_s.toFixed(2)} m/s. Below a limit, the control still slows it wherever the cuts need more room.`],
    };
  };

  return { actions: [speedForm("push-limit", "Push at most, m/s", [0.5, 2.5], speed => order("push/override", { speed_m_per_s: speed })), end], describe };
}

/** @returns The controls, and a function that gives the facts about the retarder's override. */
export function retarderControls(number, kind) {
  const route = `retarders/${number}`;
  const end = endButton(route);
  const stage = html("select", { id: "held-stage" }, range(TOP_STAGE + 1).map(each => html("option", { value: each }, each ? `${each}` : "0, open")));
  const hold = () => {
    const held = Number(stage.value);
    report(`Hold retarder ${number} ${held ? `at stage ${held}` : "open"}?`, [
      held ? "It then brakes every cut at that stage, as far as its wheels stand, and no longer aims it." : "It then brakes no cut, unless that is bound for a stalled one.",
      "Cuts may reach their tracks too fast, or stop short. Those that roll already were spaced without this.",
    ], { label: "Hold it", action: () => order(`${route}/override`, { stage: held }) });
  };

  const factsOf = ({ overrides }) => {
    const now = overrides.find(each => each.retarder === number);
    const limit = kind === "track" ? "A cut leaves slower where that speed would do damage." : "A cut leaves slower, or faster, where its route or the cut ahead needs that.";
    end.hidden = !now;
    return !now ? [] : [`◆ ${now.text}. ${now.kind === "exit" ? limit : now.stage ? "It stays open while it is empty, and light wheels get a lower stage." : ""}`];
  };

  stage.value = 2;
  const actions = [
    speedForm("exit-speed", "Exit speed, m/s", [1.5, 8], speed => order(`${route}/override`, { exit_m_per_s: speed })),
    html("span", {}, html("label", {}, "Stage", stage), " ", html("button", { id: "hold", onclick: hold }, "Hold…")),
    end,
  ];
  return { actions, factsOf };
}

byId("push").addEventListener("click", () => select({ kind: "push", id: 0 }));
byId("end-overrides").addEventListener("click", () => order("overrides/end", {}));
