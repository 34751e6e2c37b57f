// `resume` takes a cut's number, and each train counts from 1. This finds the orders that reach one certain cut.

/** The firmware also looks this far behind the head of the train, among the cuts that were given up. */
const LOOK_BACK_CUTS = 3;

/** The place from which the firmware searches the list for a number. */
function searchStart(head, givenUp) {
  let start = head;
  while (start > 0 && head - start < LOOK_BACK_CUTS && givenUp(start - 1)) {
    start--;
  }

  return start;
}

/**
 * An earlier cut of the same number is passed by resuming with one between the two first.
 * @returns {?number[]} The numbers to resume with in turn, or null if none lead there.
 */
export function resumeSteps(cuts, serial) {
  const target = cuts.findIndex(cut => cut.serial === serial);
  const firstWaiting = cuts.findIndex(cut => cut.progress === "waiting");
  const firstHead = firstWaiting < 0 ? cuts.length : firstWaiting;
  const givenUp = place => place >= firstHead || cuts[place].progress === "removed";
  const steps = [];
  let head = firstHead;
  do {
    const start = searchStart(head, givenUp);
    const found = (cut, place) => place === cuts.findIndex((other, at) => at >= start && other.number === cut.number);
    const furthest = cuts.findLastIndex((cut, place) => place <= target && found(cut, place));
    if (target < 0 || (furthest !== target && furthest <= head)) {
      return null;
    }

    head = furthest;
    steps.push(cuts[head].number);
  } while (head !== target);

  return steps;
}
