// The queue of trains, and the cuts of one of them.

import { read } from "./api.js";
import { html, plural } from "./dom.js";
import { ask, choice, encodingField, field, order, send, upload } from "./office-forms.js";
import { button, byWhom, hint, pane, redraw, sum, table, timeOf, trackChoices, trackName } from "./office-parts.js";
import { handlingOf } from "./office-wagons.js";

const BEFORE_THE_CREST = ["held", "queued", "waiting"];
const MOST_PROFILE_BYTES = 64 * 1024;
const ORDERS = [["", "As the profile says, or the first row"], ["rows", "The first row"], ["reverse", "The last row"], ["numbers", "The lowest number"]];

function loadList() {
  ask("Load a list", [
    field("Cut list", "file", { type: "file", required: "" }),
    field("The train's name, if not the file's", "train", { maxlength: 80 }),
    choice("Then", "queue", [["last", "Put it at the end of the queue"], ["held", "Hold it until it is sent"]]),
    choice("First over the crest", "order", ORDERS),
    encodingField(),
    field("Profile, if the list needs one", "profile", { type: "file" }),
  ], "Load", async ({ file, profile, ...options }) => {
    if (profile.size > MOST_PROFILE_BYTES) {
      return { errors: [`${profile.name} is too large for a profile.`] };
    }

    const reply = await upload("list", file, { ...options, profile: await profile.text() });
    if (reply.errors) {
      return { errors: [`${file.name} was not loaded.`, ...reply.errors] };
    }

    location.hash = `trains/${reply.train}`;
    redraw();
    return { remarks: reply.warnings };
  });
}

function stateOf({ wagons, held, queued, waiting }, isFirst) {
  const left = wagons - held - queued - waiting;
  const coming = waiting && isFirst ? "At the hump" : waiting ? "Listed" : queued ? "Queued" : "";
  return [coming, held && (held === wagons ? "Held" : `${held} held`), left && `${left} off the train`].filter(Boolean).join(", ");
}

function trainActions(train) {
  const path = `trains/${train.key}`;
  const hold = () => ask(`Hold ${train.name}?`, ["Its waiting cuts leave the board's list, and stay in the queue. If it stands at the hump, it must have been drawn back behind the detectors."],
    "Hold it", () => send(`${path}/hold`));
  const discard = () => ask(`Take ${train.name} out of the queue?`, [`The record will say of ${plural(train.held, "held wagon")} that they have gone.`], "Take it out", () => send(`${path}/discard`));
  const rename = () => ask("Rename the train", [field("Name", "name", { value: train.name, required: "", maxlength: 80 })], "Rename", values => send(`${path}/name`, values));
  return html("div", { class: "actions" },
    train.queued + train.waiting ? button("Hold…", hold) : [],
    train.held ? [button("Send to the hump", () => order(`${path}/send`)), button("Take out…", discard)] : [],
    button("Rename…", rename));
}

function cutsOf(wagons) {
  const cuts = [];
  for (const wagon of wagons.filter(each => BEFORE_THE_CREST.includes(each.state))) {
    const last = cuts.at(-1);
    if (last?.[0].cut === wagon.cut && last[0].state === wagon.state) {
      last.push(wagon);
    } else {
      cuts.push([wagon]);
    }
  }

  return cuts;
}

function cutActions(train, cut, next) {
  const [{ cut: number, listed_track: track }] = cut;
  const path = `trains/${train.key}/cuts/${number}`;
  const reroute = () => ask(`Cut ${number}`, [choice("Send it to track", "track", trackChoices(), track)], "Change", values => send(`${path}/track`, { track: Number(values.track) }));
  const split = () => ask(`Split cut ${number}`, [choice("Uncouple behind", "wagons", cut.slice(0, -1).map((wagon, index) => [index + 1, wagon.id]))],
    "Split", values => send(`${path}/split`, { wagons: Number(values.wagons) }));
  return [
    button("Track…", reroute, `Track of cut ${number}`),
    next ? button("Later", () => order(`${path}/swap`), `Later: cut ${number} behind cut ${next[0].cut}`) : [],
    cut.length > 1 ? button("Split…", split, `Split cut ${number}`) : [],
    next?.[0].listed_track === track ? button("Join", () => order(`${path}/join`), `Join cut ${number} with cut ${next[0].cut}`) : [],
  ].flat();
}

function trainPane({ train, wagons }) {
  const cuts = cutsOf(wagons);
  const idOf = wagon => html("div", { class: "id" }, wagon.id, " ", handlingOf(wagon));
  return pane("train", "wide", train.name,
    hint(`${plural(train.wagons, "wagon")}, loaded at ${timeOf(train.loaded_at)}${byWhom(train.loaded_by)}.`),
    trainActions(train),
    table([
      ["Cut", ([first]) => [`${first.cut}`, first.state === "held" && train.held < sum(cuts, "length") ? html("small", {}, "held") : ""], "number tight"],
      ["Track", ([first]) => [trackName(first.listed_track), html("small", {}, first.block ?? "")]],
      ["Wagons", cut => cut.map(idOf)],
      ["Length, m", cut => sum(cut, "length_m").toFixed(1), "number"],
      ["Mass, t", cut => sum(cut, "mass_t").toFixed(1), "number"],
      ["Change", (cut, index) => cutActions(train, cut, cuts[index + 1]), "tight"],
    ], cuts, "No cut of this train waits."));
}

export const trains = {
  tools: () => [button("Load a list…", loadList)],
  async draw(key) {
    const { trains: queue } = await read("trains");
    const first = queue.find(train => train.waiting);
    const shown = key ?? (first ?? queue[0])?.key;
    return [
      pane("queue", "", "Queue", table([
        ["Train", train => html("a", { href: `#trains/${train.key}` }, train.name)],
        ["Wagons", train => `${train.wagons}`, "number"],
        ["State", train => stateOf(train, train === first)],
      ], queue, "No train waits.", train => train.key === Number(shown))),
      shown ? trainPane(await read(`trains/${shown}`)) : pane("train", "wide", "Cuts", hint("Load a list to see its cuts here.")),
    ];
  },
};
