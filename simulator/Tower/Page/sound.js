// The dial's bell, the alarm horn and the spoken call, each set off by the firmware's own outputs.

import { callWords } from "./call.js";
import { byId } from "./dom.js";

const BELL = { type: "sine", hertz: 1320, seconds: 0.9, gain: 0.25 };
const HORN = { type: "sawtooth", hertz: 330, seconds: 0.5, gain: 0.12 };
const HORN_EVERY_MS = 1200;
const SOUND_KEY = "tower-sound";

const wanted = byId("sound");

let audio;
let strokes;
let calls;
let hornAt = 0;

function tone({ type, hertz, seconds, gain }) {
  const oscillator = new OscillatorNode(audio, { type, frequency: hertz });
  const volume = new GainNode(audio);
  volume.gain.setValueAtTime(gain, audio.currentTime).exponentialRampToValueAtTime(0.001, audio.currentTime + seconds);
  oscillator.connect(volume).connect(audio.destination);
  oscillator.start();
  oscillator.stop(audio.currentTime + seconds);
}

function speak(words) {
  // Some browsers offer voices that send the text to a server. Those are never used.
  const utterance = new SpeechSynthesisUtterance(words);
  utterance.voice = speechSynthesis.getVoices().find(voice => voice.localService && voice.lang.startsWith("en")) ?? null;
  if (utterance.voice || speechSynthesis.getVoices().length === 0) {
    speechSynthesis.cancel();
    speechSynthesis.speak(utterance);
  }
}

export function playSounds({ live, horn, indicators: { dial, call } }) {
  audio ??= wanted.checked ? new AudioContext() : null;
  const audible = wanted.checked && audio.state === "running";
  byId("muted").hidden = !horn || audible;
  if (live && wanted.checked) {
    if (audible && dial?.strokes > strokes) {
      tone(BELL);
    }

    if (call?.calls > calls) {
      speak(callWords(call).join(", "));
    }

    if (audible && horn && performance.now() - hornAt > HORN_EVERY_MS) {
      hornAt = performance.now();
      tone(HORN);
    }
  }

  strokes = dial?.strokes;
  calls = call?.calls;
}

function want(sound) {
  wanted.checked = sound;
  try {
    localStorage.setItem(SOUND_KEY, sound ? "on" : "off");
  } catch {
    // A browser that stores nothing still plays until the next reload.
  }

  // Asking for the voices makes the browser load them in time for the first call.
  if (sound) {
    speechSynthesis.getVoices();
  }
}

function wasWanted() {
  try {
    return localStorage.getItem(SOUND_KEY) === "on";
  } catch {
    return false;
  }
}

want(wasWanted());
wanted.addEventListener("change", () => want(wanted.checked));
byId("muted").addEventListener("click", () => want(true));

// A browser may hold a new page's sound back until the user has touched it.
for (const touch of ["click", "keydown"]) {
  document.addEventListener(touch, () => audio?.resume());
}
