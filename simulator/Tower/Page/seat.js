// Who is signed in here, and who has control. A tower without accounts has one seat, which always has it.

import { notify, post, read } from "./api.js";
import { byId, setClasses, setText } from "./dom.js";
import { report } from "./loading.js";

const POLL_MS = 1000;

let seat;

/** Counts this page's own changes, so that an answer from before one is not shown after it. */
let changes = 0;

export const hasControl = () => seat?.in_control ?? false;

function controllerWords({ name, in_control: inControl, controller, controller_away: away }) {
  if (inControl) {
    return "You have control";
  }

  const who = controller === name ? "Your other seat" : controller ?? "Nobody";
  return `${who} has control${away ? ", and is away" : ""}`;
}

function show(fresh) {
  seat = fresh;
  setClasses(document.body, { watching: !seat.in_control });
  byId("control").hidden = byId("account").hidden = !seat.accounts;
  byId("pass-control").hidden = seat.role !== "signaller";
  setText(byId("seat-name"), seat.accounts ? seat.name : "");
  byId("seat-name").title = seat.accounts ? `${seat.name}, ${seat.role}` : "";
  setText(byId("controller"), byId("controller").title = controllerWords(seat));
  setText(byId("pass-control"), seat.in_control ? "Give up" : seat.controller ? "Take over…" : "Take control");
}

async function pass(action) {
  changes++;
  const reply = await post("control", JSON.stringify({ action }));
  changes++;
  notify(reply.errors?.join(" ") ?? "");
  if (!reply.errors) {
    show(reply);
  }
}

async function signOut() {
  const { errors } = await post("sign-out");
  if (errors) {
    notify(errors.join(" "));
  } else {
    location.assign("sign-in.html");
  }
}

async function poll() {
  try {
    const before = changes;
    const fresh = await read("seat");
    if (before === changes) {
      if (hasControl() && !fresh.in_control) {
        report("You no longer have control", [`${controllerWords(fresh)}. You can still stop the hump.`]);
      }

      show(fresh);
    }
  } catch (error) {
    console.debug(error);
  }

  if (seat?.accounts !== false) {
    setTimeout(poll, POLL_MS);
  }
}

byId("pass-control").addEventListener("click", () => {
  if (seat.in_control || !seat.controller) {
    pass(seat.in_control ? "leave" : "take");
  } else {
    report(`Take control from ${seat.controller}?`, ["That seat is told at once, and can then only stop the hump. The hump goes on as it is."],
      { label: "Take over", action: () => pass("take-over") });
  }
});

byId("sign-out").addEventListener("click", () => hasControl()
  ? report("Sign out?", ["Nobody will have control. The hump goes on as it is."], { label: "Sign out", action: signOut })
  : signOut());

poll();
