// A minute's frames, as the state at any time within it.

/** As long as the live page would have trusted a picture, and carried a cut on. */
const HEARD_MS = 3000;
const LONGEST_GUESS_MS = 700;

const carriedOn = (cut, seconds) => cut.place ? { ...cut, place: { ...cut.place, front_m: cut.place.front_m + cut.place.speed_m_per_s * seconds } } : cut;

/** @param changes Each frame has only what differs from the one before. */
export function buildFilm(changes) {
  let state = {};
  const frames = changes.map(frame => ({ ...frame, state: state = { ...state, ...frame.changes } }));
  return {
    at(timeMs) {
      const frame = frames.findLast(each => each.time_ms <= timeMs) ?? frames[0];
      const ageMs = timeMs - frame.time_ms;
      const seconds = Math.min(Math.max(ageMs, 0), LONGEST_GUESS_MS) / 1000;
      return { state: { ...frame.state, cuts: frame.state.cuts.map(cut => carriedOn(cut, seconds)) }, at: frame.at, heard: Math.abs(ageMs) < HEARD_MS };
    },
    serialOf: wagonId => frames.flatMap(frame => frame.state.cuts).findLast(cut => cut.wagon_ids.includes(wagonId))?.serial,
  };
}
