// Where each metre of each leg lies on the screen. Leg 0 leads from the crest, and points p divide into legs 2p + 1 and 2p + 2.

const APPROACH_M = 55;

/** The legs of the last points have parted within this. */
const PARTING_M = 30;

/** The points need room and the classification tracks are long, so a metre is wider here than there. */
const FAN_STRETCH = 2.1;
const TRACKS_SHARE = 0.36;

/** A leg reaches its own height at no flatter a slope than this, nor later than what stands on it. */
const FLATTEST_SLOPE = 0.75;

export const pointsBefore = leg => (leg - 1) >> 1;

export const sideOf = leg => (leg - 1) & 1;

function interpolate(pairs, at) {
  const after = Math.max(pairs.findIndex(([from], index) => index > 0 && (from >= at || index === pairs.length - 1)), 1);
  const [[from, low], [to, high]] = [pairs[after - 1], pairs[after]];
  return low + (high - low) * Math.min(Math.max((at - from) / (to - from || 1), 0), 1);
}

function scaleOf({ points, tracks }, left, right) {
  const toes = points.map(each => each.toe_m);
  const zoneEndM = Math.max(...tracks.map(track => track.start_m));
  const fanM = toes.length ? [Math.min(...toes), Math.min(Math.max(...toes) + PARTING_M, zoneEndM)] : [0, 0];
  const stretched = metres => metres + APPROACH_M + (FAN_STRETCH - 1) * Math.min(Math.max(metres - fanM[0], 0), fanM[1] - fanM[0]);
  const pixelsPerM = (right - left) * (1 - TRACKS_SHARE) / stretched(zoneEndM);
  return [
    ...[-APPROACH_M, ...fanM, zoneEndM].map(metres => [metres, left + stretched(metres) * pixelsPerM]),
    [Math.max(...tracks.map(track => track.start_m + track.length_m)), right],
  ];
}

export function legsTo({ points }, leg) {
  return leg === 0 ? [0] : [...legsTo({ points }, points[pointsBefore(leg)].leg), leg];
}

export function measure(layout, { left, right, top, bottom }) {
  const { points, retarders, tracks } = layout;
  const scale = scaleOf(layout, left, right);
  const x = metres => interpolate(scale, metres);
  const rowPx = (bottom - top) / tracks.length;
  const legs = [];
  let row = 0;

  // Looking down the hump, left is up on the screen.
  function place(leg) {
    const end = points.findIndex(each => each.leg === leg);
    const track = tracks.find(each => each.leg === leg);
    const y = track ? top + rowPx * (row++ + 0.5) : (place(2 * end + 1) + place(2 * end + 2)) / 2;
    legs[leg] = { y, end, endM: track ? track.start_m + track.length_m : points[end].toe_m };
    return y;
  }

  place(0);
  legs.forEach((leg, index) => {
    const toe = index === 0 ? null : points[pointsBefore(index)];
    const [startX, startY] = toe ? [x(toe.toe_m), legs[toe.leg].y] : [left, leg.y];
    const roomPx = x(Math.min(leg.endM, ...retarders.filter(each => each.leg === index).map(each => each.start_m))) - startX;
    const bendX = startX + Math.max(Math.min(Math.abs(leg.y - startY) / FLATTEST_SLOPE, roomPx * 0.75), 0);
    leg.line = [[startX, startY], [bendX, leg.y], [Math.max(x(leg.endM), bendX), leg.y]];
  });

  const routes = tracks.map(track => legsTo(layout, track.leg));
  const lines = routes.map(route => route.flatMap(leg => legs[leg].line));
  const at = (track, metres) => [x(metres), interpolate(lines[track - 1], x(metres))];
  return {
    x,
    rowPx,
    legs,
    routes,
    at,
    onLeg: (leg, metres) => [x(metres), interpolate(legs[leg].line, x(metres))],

    /** The line that something covers on the way to a track. */
    stretch: (track, fromM, toM) => [at(track, fromM), ...lines[track - 1].filter(([px]) => px > x(fromM) && px < x(toM)), at(track, toM)],
  };
}
