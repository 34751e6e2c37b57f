// Signs in, and goes on to the page that was asked for.

import { post } from "./api.js";
import { byId, setText } from "./dom.js";

/** Only a page of this tower, whatever the link says. */
function nextPage() {
  const next = new URLSearchParams(location.search).get("next") ?? "";
  return /^\/([a-z-]+\.html)?(\?.*)?$/.test(next) && !next.startsWith("/sign-in") ? next : "/";
}

byId("sign-in").addEventListener("submit", async event => {
  event.preventDefault();
  byId("enter").disabled = true;
  setText(byId("refusal"), "");
  const { errors } = await post("sign-in", JSON.stringify({ name: byId("name").value, password: byId("password").value }));
  byId("enter").disabled = false;
  if (errors) {
    setText(byId("refusal"), errors.join(" "));
    byId("password").select();
  } else {
    location.replace(nextPage());
  }
});

byId("enter").disabled = false;
