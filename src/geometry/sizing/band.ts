import { edgesOf } from '../edges/edge-set';
import { onGrid, type Point } from '../lines/segment';
import { FILLS } from '../region/fill';
import { allEnds } from '../polygons/ends';
import { walkJunctions } from '../polygons/junctions';
import { combine } from '../region/merge';
import type { Region } from '../region/region';
import { Soup } from '../region/soup';
import { Joints } from './joints';
import { grows, type Sizing } from './sizing';

/** A strip or a wedge, and a point that it lies near. */
interface Piece extends Point {
  addTo(joints: Joints): void;
}

const SAMPLES = 32;
/** With more crossings than this for each spoke, uniting by halves is faster than one sweep. */
const MANY_CROSSINGS = 24;
const FEW_PIECES = 16;

/** Whether the spokes x, y, dx, dy cross each other a lot, as they do where a fine curve shrinks to nearly nothing. */
export function areTangled(spokes: Float64Array): boolean {
  const count = spokes.length >> 2;
  if (count < 8 * SAMPLES) return false;
  let crossings = 0;
  for (let sample = 0; sample < SAMPLES; sample++) {
    const at = 4 * Math.floor(((sample + 0.5) * count) / SAMPLES);
    const [x, y, dx, dy] = spokes.subarray(at, at + 4);
    for (let other = 0; other < spokes.length; other += 4) {
      if (Math.abs(spokes[other] - x) > Math.abs(dx) + Math.abs(spokes[other + 2])) continue;
      const turn = dx * spokes[other + 3] - dy * spokes[other + 2];
      const own = ((spokes[other] - x) * spokes[other + 3] - (spokes[other + 1] - y) * spokes[other + 2]) / turn;
      const theirs = ((spokes[other] - x) * dy - (spokes[other + 1] - y) * dx) / turn;
      if (own > 0 && own < 1 && theirs > 0 && theirs < 1) crossings++;
    }
  }
  return crossings > SAMPLES * MANY_CROSSINGS;
}

/**
 * Sizes by a strip along each edge and a wedge at each corner that opens. Neighbours are united first, so that what
 * they hide of each other never crosses the rest. Neither distance may be 0.
 */
export function sizeByBand(region: Region, sizing: Sizing): Region {
  const pieces: Piece[] = [];
  const rounded = new Soup();
  for (const edge of edgesOf(region).segments()) {
    rounded.addEdge(onGrid(edge.x1), onGrid(edge.y1), onGrid(edge.x2), onGrid(edge.y2), 1);
    pieces.push({ x: edge.x1, y: edge.y1, addTo: (joints) => joints.addStrip(edge) });
  }
  walkJunctions(allEnds(region), {
    cornersJoin: true,
    corner: (x, y, arriving, leaving) =>
      pieces.push({ x, y, addTo: (joints) => joints.addWedge({ x, y, arriving, leaving }) }),
  });
  return combine(rounded.merged(), united(pieces, sizing), grows(sizing) ? 'or' : 'not');
}

function united(pieces: Piece[], sizing: Sizing): Region {
  if (pieces.length <= FEW_PIECES) {
    const soup = new Soup();
    const joints = new Joints(soup, sizing);
    for (const piece of pieces) piece.addTo(joints);
    return soup.merged(grows(sizing) ? FILLS.positive : FILLS.negative);
  }
  const spread = (axis: 'x' | 'y'): number =>
    pieces.reduce((most, piece) => Math.max(most, Math.abs(piece[axis] - pieces[0][axis])), 0);
  const axis = spread('x') > spread('y') ? 'x' : 'y';
  const sorted = pieces.sort((a, b) => a[axis] - b[axis]);
  const half = sorted.length >> 1;
  return combine(united(sorted.slice(0, half), sizing), united(sorted.slice(half), sizing), 'or');
}
