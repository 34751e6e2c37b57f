// The keyboard's shortcuts for the hump.

import { byId } from "./dom.js";
import { openPanel, select } from "./selection.js";

const press = id => () => byId(id).checkVisibility() && byId(id).click();

// What must not happen by a slip of the hand needs Shift.
const SHIFTED = { r: press("release"), e: press("emergency"), s: press("stop") };
const PLAIN = {
  s: press("stop"),
  a: press("acknowledge"),
  p: press("pause"),
  ".": press("step"),
  i: () => openPanel("indicators"),
  d: () => openPanel("details"),
  c: () => {
    openPanel("console");
    byId("line").focus();
  },
};

const TEXT_FIELDS = "textarea, input:not([type=checkbox], [type=number], [type=range])";

function actionOf({ key, shiftKey, target }) {
  // This key writes nothing, so it can work in any field.
  if (key === "F9") {
    return SHIFTED.e;
  }

  // In a number, this is the decimal point.
  if (key === "." && target.matches("input[type=number]")) {
    return null;
  }

  const action = (shiftKey ? SHIFTED : PLAIN)[key.toLowerCase()];

  // A command needs no capitals, but a name or a reason does.
  return !target.matches(TEXT_FIELDS) || (target.id === "line" && action === SHIFTED.e) ? action : null;
}

document.addEventListener("keydown", event => {
  if (event.key === "Escape" && event.target.matches(TEXT_FIELDS)) {
    event.target.blur();
  } else if (event.key === "Escape") {
    select(null);
  }

  const action = actionOf(event);
  if (action && !event.ctrlKey && !event.altKey && !event.metaKey) {
    event.preventDefault();
    if (!event.repeat) {
      action();
    }
  }
});
