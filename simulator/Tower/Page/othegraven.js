// Othegraven's chain: the crest's proposal and sign, and each post's lamps and buttons, the far end first.

import { command } from "./api.js";
import { html, setClasses, setText } from "./dom.js";

export function buildOthegraven(face, layout, { othegraven: { posts } }) {
  const proposal = html("span", { id: "proposal" });
  const sign = html("span", { id: "sign" });
  const rows = posts.map((_, index) => {
    const button = (verb, label) =>
      html("button", { id: `${verb}-${index + 1}`, "aria-label": `Post ${index + 1}: ${verb}`, onclick: () => command(`${verb} ${index + 1}`) }, label);
    return [html("span", { class: "post" }), button("consent", "Consent"), button("refuse", "Refuse")];
  });
  face.append(html("div", { class: "line head" }, proposal, sign), ...rows.map(row => html("div", { class: "line" }, row)).reverse());

  return chain => {
    setClasses(proposal, { lit: chain.proposed });
    setText(proposal, chain.proposed ? `Track ${chain.track}` : "–");
    setText(sign, ["stop", "forward", "rest"].find(name => chain[name])?.toUpperCase() ?? "");
    chain.posts.forEach(({ blue, stripe }, index) => {
      const [lamp, consent, refuse] = rows[index];
      const open = chain.proposed && !chain.posts[0].blue && !chain.posts.some(post => post.stripe);
      setClasses(lamp, { blue, stripe });
      setText(lamp, `Post ${index + 1}${stripe ? " ✕" : blue ? " ✓" : ""}`);
      consent.disabled = !open || blue || chain.posts[index + 1]?.blue === false;
      refuse.disabled = !open;
    });
  };
}
