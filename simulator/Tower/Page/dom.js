// Builds and updates elements. Text only ever goes in as text, so no wagon id can become markup.

const SVG = "http://www.w3.org/2000/svg";

export const byId = id => document.getElementById(id);

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) {
      element.addEventListener(name.slice(2), value);
    } else {
      element.setAttribute(name, value);
    }
  }

  element.append(...children.flat());
  return element;
}

export const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) => fill(document.createElementNS(SVG, tag), attributes, children);

// The setters leave alone what has not changed, so that the browser repaints little and a selection survives.
export function setText(element, value) {
  if (element.textContent !== `${value}`) {
    element.textContent = value;
  }
}

export function setAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (element.getAttribute(name) !== `${value}`) {
      element.setAttribute(name, value);
    }
  }
}

export function setClasses(element, classes) {
  for (const [name, on] of Object.entries(classes)) {
    element.classList.toggle(name, Boolean(on));
  }
}

/** Keeps one child for each item, in order. A child that stays keeps its focus, and a click on it is not lost. */
export function keyedChildren(parent, keyOf, create) {
  const known = new Map();
  return items => {
    const keys = new Set(items.map(keyOf));
    for (const [key, child] of known) {
      if (!keys.has(key)) {
        child.element.remove();
        known.delete(key);
      }
    }

    items.forEach((item, index) => {
      const key = keyOf(item);
      if (!known.has(key)) {
        known.set(key, create(item));
        parent.insertBefore(known.get(key).element, parent.children[index] ?? null);
      }

      known.get(key).update?.(item);
    });
  };
}

export const pointsText = points => points.map(([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`).join(" ");

export const remPx = () => parseFloat(getComputedStyle(document.documentElement).fontSize);

export const range = count => [...Array(count).keys()];

export const plural = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

export const capital = text => text.charAt(0).toUpperCase() + text.slice(1);

/** The controller knows a track by its position, and the staff may know it by a name. */
export const trackWords = ({ track_names: names }, track) => names[track - 1] ? `${track} (${names[track - 1]})` : `${track}`;
