// What is said of a cut, wherever it is shown.

export const PROGRESS = { "rolling": "Rolling", "in-track": "In track", "arrived": "✓ Arrived", "aside": "Set aside", "removed": "Removed" };
const TROUBLES = { "closed-track": "Closed track", "rolls-back": "Rolls back", "too-fast": "Too fast", "stalled": "Stalled", "suspect": "Suspect" };

export const isDiverted = cut => cut.routed_track !== cut.track;

/** A cut that has been taken away troubles nobody, though its alarm is still latched. */
export const troubleOf = cut => cut.progress === "removed" ? undefined : TROUBLES[cut.trouble];
