// The emergency stop's key, for the pages that have no other shortcuts.

import { byId } from "./dom.js";

document.addEventListener("keydown", event => {
  if (event.key === "F9" && !event.repeat) {
    event.preventDefault();
    byId("emergency").click();
  }
});
