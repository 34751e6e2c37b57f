// The arrow keys within the diagram, the cut list and the Hattemer panel.

const DIRECTIONS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** How much worse a step sideways is than one in the arrow's direction. */
const SIDEWAYS_COST = 3;

function centreOf(element) {
  const box = (element.querySelector(".target") ?? element).getBoundingClientRect();
  return [box.x + box.width / 2, box.y + box.height / 2];
}

function nearest(from, others, [right, down]) {
  const [fromX, fromY] = centreOf(from);
  const costOf = element => {
    const [x, y] = centreOf(element);
    const ahead = (x - fromX) * right + (y - fromY) * down;
    return ahead < 1 ? Infinity : ahead + SIDEWAYS_COST * Math.abs((x - fromX) * down + (y - fromY) * right);
  };

  return others.map(element => [costOf(element), element]).filter(([cost]) => cost < Infinity).sort(([a], [b]) => a - b)[0]?.[1];
}

/** Makes a group one stop for Tab, with the arrow keys moving between its members. */
export function arrowKeysWithin(group, members) {
  const all = () => [...group.querySelectorAll(members)].filter(member => member.getBoundingClientRect().width > 0);
  let last;
  group.tabIndex = 0;
  group.addEventListener("focusin", event => {
    if (event.target !== group) {
      last = event.target;
      group.tabIndex = -1;
    } else if (group.matches(":focus-visible")) {
      (all().includes(last) ? last : group.querySelector(".next") ?? all()[0])?.focus();
    }
  });
  group.addEventListener("focusout", () => { group.tabIndex = 0; });
  group.addEventListener("keydown", event => {
    if (DIRECTIONS[event.key] && event.target !== group) {
      event.preventDefault();
      nearest(event.target, all(), DIRECTIONS[event.key])?.focus();
    } else if (event.key === "Enter" || event.key === " ") {
      event.preventDefault();
      event.target.dispatchEvent(new MouseEvent("click", { bubbles: true }));
    }
  });
}
