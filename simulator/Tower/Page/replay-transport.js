// The time slider, and playing along it. Times count from the moment that was asked for.

import { byId, html, setAttributes, setText } from "./dom.js";

const slider = byId("slider");

export const offsetWords = timeMs => `${timeMs <= -50 ? "−" : "+"}${Math.abs(timeMs / 1000).toFixed(1)} s`;

/**
 * @param draw Is given the time for each picture that the browser paints.
 * @returns {function(number)} Stops at a time.
 */
export function buildTransport({ frames, happenings }, draw) {
  // The minute is shorter where the tower had only just started, or where it is not yet over.
  const step = Number(slider.step);
  const fromMs = Math.floor(Math.min(frames[0].time_ms, 0) / step) * step;
  const toMs = Math.ceil(Math.max(frames.at(-1).time_ms, 0) / step) * step;
  let timeMs = fromMs;
  let playing = !matchMedia("(prefers-reduced-motion)").matches;
  let paintedAt;

  function seek(wantedMs) {
    playing = false;
    timeMs = Math.min(Math.max(wantedMs, fromMs), toMs);
  }

  function toggle() {
    playing = !playing;
    timeMs = playing && timeMs >= toMs ? fromMs : timeMs;
  }

  function paint(now) {
    if (playing) {
      timeMs = Math.min(timeMs + (now - (paintedAt ?? now)) * byId("pace").value, toMs);
      playing = timeMs < toMs;
    }

    paintedAt = now;
    slider.value = timeMs;
    setAttributes(slider, { "aria-valuetext": offsetWords(timeMs) });
    setText(byId("offset"), offsetWords(timeMs));
    setText(byId("play"), playing ? "Pause" : "Play");
    draw(timeMs);
    requestAnimationFrame(paint);
  }

  function mark(kind, markMs) {
    const element = html("i", { class: kind });
    element.style.left = `${100 * (Math.min(Math.max(markMs, fromMs), toMs) - fromMs) / (toMs - fromMs || 1)}%`;
    return element;
  }

  setAttributes(slider, { min: fromMs, max: toMs });
  byId("marks").append(mark("moment", 0), ...happenings.filter(({ kind }) => kind !== "event").map(each => mark(each.kind, each.time_ms)));
  slider.addEventListener("input", () => seek(slider.valueAsNumber));
  byId("play").addEventListener("click", toggle);
  byId("to-moment").addEventListener("click", () => seek(0));
  document.addEventListener("keydown", event => {
    if (event.key === " " && event.target.matches("body, #slider")) {
      event.preventDefault();
      toggle();
    }
  });
  requestAnimationFrame(paint);
  return seek;
}
