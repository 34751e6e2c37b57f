// Keeps a page up to date, and turns it grey as soon as it is not.

import { byId, setClasses, setText } from "./dom.js";

const STALE_MS = 2200;
const LOOK_MS = 100;

/**
 * @param refresh Draws a fresh state and returns it, or null if it has drawn none. Only a state that has been drawn in full counts as heard.
 * @param showLink Is given the state while that is live, and else null.
 */
export function follow(refresh, everyMs, showLink = () => {}) {
  let state;
  let heardAt = -Infinity;
  let liveTime;

  function look() {
    const answering = performance.now() - heardAt < STALE_MS;
    const live = answering && state.live;
    const cause = answering ? state.problem ?? "The controller is silent." : "The tower program does not answer.";
    setClasses(document.body, { stale: !live });
    showLink(live ? state : null);
    if (!live) {
      setText(byId("lost-reason"), liveTime ? `${cause} This picture is from ${liveTime.toLocaleTimeString()}.` : cause);
    }
  }

  async function poll() {
    try {
      const drawn = await refresh();
      if (drawn) {
        [state, heardAt] = [drawn, performance.now()];
        liveTime = state.live ? new Date() : liveTime;
      }
    } catch (error) {
      console.debug(error);
    }

    look();
    setTimeout(poll, everyMs);
  }

  // A request that hangs must not keep the picture looking live, nor must a tab that has slept.
  setInterval(look, LOOK_MS);
  document.addEventListener("visibilitychange", look);
  poll();
}
