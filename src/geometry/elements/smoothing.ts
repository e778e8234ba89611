import { norm } from '../lines/segment';
import { reversedRing } from '../lists/shape-list';
import { fromLowest, plainRing, pointsOf } from './ring-corners';

export interface Smoothing {
  /** How far the new outline may pass from a vertex that is left out. */
  tolerance: number;
  /** Horizontal and vertical edges keep their ends. */
  keepsUpright: boolean;
}

interface Vertex {
  x: number;
  y: number;
  /** In the original ring. */
  place: number;
}

/** Two edges run alike if the sine of the angle between them is less. */
const ALIKE = 0.8;

const lengthBetween = (a: Vertex, b: Vertex): number => Math.round(norm(b.x - a.x, b.y - a.y));
const isUpright = (a: Vertex, b: Vertex): boolean => a.x === b.x || a.y === b.y;
const cross = (a: Vertex, b: Vertex, c: Vertex, d: Vertex): number =>
  (b.x - a.x) * (d.y - c.y) - (b.y - a.y) * (d.x - c.x);

function runAlike(a: Vertex, b: Vertex, c: Vertex, d: Vertex): boolean {
  const dot = (b.x - a.x) * (d.x - c.x) + (b.y - a.y) * (d.y - c.y);
  return dot > 0 && Math.abs(cross(a, b, c, d)) < ALIKE * lengthBetween(a, b) * lengthBetween(c, d);
}

/**
 * Leaves out concave corners, blunt ones and short steps that lie near the new outline. Which ones go depends on the
 * order, and this one gives KLayout's results: clockwise from the lowest vertex, the odd and the even ones in turn.
 */
export function smoothedRing(ring: readonly number[], smoothing: Smoothing): number[] {
  const points = fromLowest(reversedRing(ring));
  const all = Array.from({ length: points.length >> 1 }, (_, place) => ({
    x: points[2 * place],
    y: points[2 * place + 1],
    place,
  }));
  let left = all;
  for (let parity = 1, idle = 0; left.length >= 3 && idle < 2; parity ^= 1) {
    const before = left;
    const isDropped = new Uint8Array(before.length);
    for (let at = parity; at < before.length; at += 2) {
      const around = [-2, -1, 0, 1].map((step) => before[(at + step + before.length) % before.length]);
      isDropped[at] = Number(!isDropped[(at + 1) % before.length] && canGo(around, all, smoothing));
    }
    left = before.filter((_, at) => !isDropped[at]);
    idle = left.length < before.length ? 0 : idle + 1;
  }
  return left.length < 3 ? [] : plainRing(reversedRing(pointsOf(left)));
}

function canGo([earlier, from, vertex, to]: Vertex[], all: Vertex[], { tolerance, keepsUpright }: Smoothing): boolean {
  if (keepsUpright && (isUpright(from, vertex) || isUpright(vertex, to))) return false;
  const endsStep = lengthBetween(from, vertex) <= tolerance && runAlike(earlier, from, vertex, to);
  const isConcave = cross(from, vertex, vertex, to) > 0;
  if (!endsStep && !isConcave && !runAlike(from, vertex, vertex, to)) return false;
  for (let place = (from.place + 1) % all.length; place !== to.place; place = (place + 1) % all.length) {
    if (Math.round(Math.abs(cross(from, to, from, all[place])) / lengthBetween(from, to)) > tolerance) return false;
  }
  return true;
}
