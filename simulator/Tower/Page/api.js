// Talks to the tower's server, and tells the user of whatever it refuses.

import { byId, capital } from "./dom.js";

const READ_PATIENCE_MS = 3000;
const NOTICE_MS = 7000;

let noticeTimer;

/** The sign-in has ended, or the account has changed. */
function leaveIfSignedOut({ status }) {
  if (status === 401 && !location.pathname.endsWith("/sign-in.html")) {
    location.assign(`sign-in.html?next=${encodeURIComponent(location.pathname + location.search)}`);
  }
}

export async function read(path) {
  const response = await fetch(`api/${path}`, { signal: AbortSignal.timeout(READ_PATIENCE_MS) });
  leaveIfSignedOut(response);
  if (!response.ok) {
    throw new Error(`${path}: ${response.status}`);
  }

  return response.json();
}

/** One byte more than the server takes, so that it refuses a larger file without our sending it all. */
export const bytesOf = file => file.slice(0, 2 * 1024 * 1024 + 1);

/** For an answer that takes the server a while. Never throws: a failure comes back as `errors`. */
export async function readSlowly(path) {
  try {
    const response = await fetch(`api/${path}`);
    leaveIfSignedOut(response);
    return await response.json();
  } catch {
    return { errors: ["No answer from the tower program, or the address is not one of its own."] };
  }
}

/** Never throws: a failure comes back as `errors`. */
export async function post(path, body) {
  try {
    const response = await fetch(`api/${path}`, { method: "POST", body });
    leaveIfSignedOut(response);
    return response.status === 204 ? {} : await response.json();
  } catch {
    return { errors: ["No answer from the tower program. The order may not have been carried out."] };
  }
}

export function notify(text) {
  const notice = byId("notice");
  notice.textContent = text;
  notice.hidden = !text;
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => { notice.hidden = true; }, NOTICE_MS);
}

export async function order(path, request) {
  const reply = await post(path, JSON.stringify(request));
  notify(reply.errors?.join(" ") ?? (reply.ok ? "" : capital(reply.message)));
  return reply;
}

export const command = line => order("console", { line });

export const simulate = (action, value = "") => order("simulator", { action, value: `${value}` });
