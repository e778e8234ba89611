import type { Box } from '../model';
import { type Bounds, touches } from '../../geometry/bounds';
import { RangeTree } from '../../geometry/trees/range-tree';
import { boxInMicrometres } from '../../support/units';
import type { ViolationList } from '../list';

const MAX_HOT_SPOTS = 5;
const LEAST_VIOLATIONS = 2;
const WINDOWS_ACROSS = 10;
/** Micrometres. */
const LEAST_SIDE = 5;
/** Windows are tried around this many violations at most. A crowd that matters has some in any even sample. */
const MAX_SAMPLES = 4000;

type HotSpots = { bbox: Box; violations: number }[];

/**
 * The square windows that hold the most violations, fullest first and apart from one another. A violation counts where
 * its centre is, and only if its index is among `standing`. Undefined if no window holds two.
 */
export function findHotSpots(
  violations: ViolationList,
  standing: Int32Array,
  layout: { dbu: number; bbox: Box },
): HotSpots | undefined {
  if (standing.length < LEAST_VIOLATIONS) return undefined;
  const centres = new Int32Array(2 * standing.length);
  standing.forEach((index, i) => {
    const bbox = violations.bboxAt(index);
    centres[2 * i] = Math.round((bbox[0] + bbox[2]) / 2 / layout.dbu);
    centres[2 * i + 1] = Math.round((bbox[1] + bbox[3]) / 2 / layout.dbu);
  });

  const tree = new RangeTree(centres);
  const candidates = windowsAround(centres, Math.ceil(windowSide(layout.bbox) / layout.dbu / 2))
    .map((window) => ({ window, count: tree.count(window.x1, window.y1, window.x2, window.y2) }))
    .filter(({ count }) => count >= LEAST_VIOLATIONS)
    .sort((a, b) => b.count - a.count);
  const chosen: typeof candidates = [];
  for (const candidate of candidates) {
    if (chosen.some(({ window }) => touches(window, candidate.window))) continue;
    if (chosen.push(candidate) === MAX_HOT_SPOTS) break;
  }
  if (chosen.length === 0) return undefined;
  return chosen.map(({ window, count }) => ({ bbox: boxInMicrometres(window, layout.dbu), violations: count }));
}

/** About a tenth of the layout's longer side: 1, 2 or 5 times a power of ten, and at least a few cells wide. */
function windowSide([x1, y1, x2, y2]: Box): number {
  const wanted = Math.max(LEAST_SIDE, Math.max(x2 - x1, y2 - y1) / WINDOWS_ACROSS);
  const power = 10 ** Math.floor(Math.log10(wanted));
  return power * ([5, 2].find((factor) => factor * power <= wanted) ?? 1);
}

/** For each sampled point, the window around it; then, since they lose ties, those that have it on their border. */
function windowsAround(points: Int32Array, half: number): Bounds[] {
  const stride = 2 * Math.ceil(points.length / 2 / MAX_SAMPLES);
  const windows: Bounds[] = [];
  for (const dx of [0, half, -half]) {
    for (const dy of [0, half, -half]) {
      for (let at = 0; at < points.length; at += stride) {
        const [x, y] = [points[at] + dx, points[at + 1] + dy];
        windows.push({ x1: x - half, y1: y - half, x2: x + half, y2: y + half });
      }
    }
  }
  return windows;
}
