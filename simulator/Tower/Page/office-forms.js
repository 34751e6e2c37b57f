// Gives the yard office's orders, and asks for what they need. The dialog is not modal: the stop buttons must work whatever is open.

import { bytesOf, notify, post } from "./api.js";
import { byId, html } from "./dom.js";
import { button, redraw } from "./office-parts.js";

const dialog = byId("ask");

export const field = (label, name, attributes = {}) => html("label", {}, label, html("input", { name, autocomplete: "off", ...attributes }));

export const metres = (label, name, attributes) => field(label, name, { type: "number", min: 0, step: "any", ...attributes });

/** @param options Pairs of a value and its words. */
export const choice = (label, name, options, chosen) =>
  html("label", {}, label, html("select", { name }, options.map(([value, words]) => html("option", { value, ...value === chosen && { selected: "" } }, words))));

export const encodingField = () => field("Encoding, if the text is not Unicode", "encoding", { placeholder: "such as windows-1251", maxlength: 40 });

/** @param options Those that are empty are left out. */
export const upload = (path, file, options) =>
  post(`${path}?${new URLSearchParams(Object.entries({ name: file.name, ...options }).filter(([, value]) => value.trim()))}`, bytesOf(file));

export const numberOrNull = text => text === "" || text === undefined ? null : Number(text);

export async function send(path, order = {}) {
  const reply = await post(path, JSON.stringify(order));
  redraw();
  return reply;
}

function tell(title, lines) {
  show(html("form", { onsubmit: event => event.preventDefault() }, heading(title), lines.map(line => html("p", {}, line)), html("div", { class: "actions" }, button("Close", () => dialog.close()))));
}

/** An order that needs no question. */
export async function order(path, request) {
  const reply = await send(path, request);
  notify(reply.errors?.join(" ") ?? "");
  if (reply.remarks?.length) {
    tell("Done", reply.remarks);
  }

  return reply;
}

/**
 * The form stays open with what was typed until its order has been carried out.
 * @param parts Sentences and fields.
 * @param act Is given the fields' values, and returns the server's answer.
 */
export function ask(title, parts, verb, act) {
  const errors = html("p", { id: "ask-errors", class: "bad", role: "alert" });
  const confirm = html("button", { id: "ask-confirm" }, verb);
  const form = html("form", {}, heading(title), parts.map(part => typeof part === "string" ? html("p", {}, part) : part), errors,
    html("div", { class: "actions" }, button("Cancel", () => dialog.close()), confirm));
  form.addEventListener("submit", async event => {
    event.preventDefault();
    confirm.disabled = true;
    const reply = await act(Object.fromEntries(new FormData(form)));
    confirm.disabled = false;
    if (!form.isConnected) {
      // Another form has taken its place meanwhile.
      notify((reply.errors ?? reply.remarks ?? []).join(" "));
    } else if (reply.errors) {
      errors.textContent = reply.errors.join("\n");
      errors.scrollIntoView({ block: "start" });
    } else if (reply.remarks?.length) {
      tell(`${title}: done`, reply.remarks);
    } else {
      dialog.close();
    }
  });
  show(form);
}

function heading(title) {
  return html("h2", { id: "ask-title" }, title);
}

function show(form) {
  dialog.close();
  dialog.replaceChildren(form);
  dialog.show();
}

dialog.addEventListener("keydown", event => event.key === "Escape" && dialog.close());
