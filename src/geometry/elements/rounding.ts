import { norm, onGrid } from '../lines/segment';
import { cornersOfRing, plainRing, turnInDegrees } from './ring-corners';

export interface Rounding {
  /** The radii of concave and of convex corners. */
  inner: number;
  outer: number;
  /** How many sides a full circle gets. */
  sides: number;
}

/** Each corner becomes sides that touch an arc from outside. Where an edge is too short, both its arcs get smaller. */
export function roundedRing(ring: readonly number[], { inner, outer, sides }: Rounding): number[] {
  const corners = cornersOfRing(ring).map((corner) => {
    const turn = (turnInDegrees(corner) * Math.PI) / 180;
    const radius = turn > 0 ? outer : inner;
    const length = norm(corner.x - corner.beforeX, corner.y - corner.beforeY);
    return { ...corner, turn, radius, length, setback: radius * Math.tan(Math.abs(turn) / 2) };
  });
  const room = corners.map(({ length, setback }, i) => length / (setback + corners[(i || corners.length) - 1].setback));
  const rounded = corners.flatMap(({ x, y, beforeX, beforeY, turn, radius, length, setback }, i) => {
    const count = Math.round((Math.abs(turn) * sides) / (2 * Math.PI) + 1e-10);
    if (count <= 1 || radius <= 0) return [x, y];
    const scale = Math.min(1, room[i], room[(i + 1) % room.length]);
    const [ux, uy, leftwards] = [(x - beforeX) / length, (y - beforeY) / length, Math.sign(turn) * radius * scale];
    const [middleX, middleY] = [x - ux * setback * scale - uy * leftwards, y - uy * setback * scale + ux * leftwards];
    const reach = leftwards / Math.cos(turn / count / 2);
    return Array.from({ length: count }, (_, k) => Math.atan2(uy, ux) + ((k + 0.5) * turn) / count).flatMap((angle) => [
      onGrid(middleX + reach * Math.sin(angle)),
      onGrid(middleY - reach * Math.cos(angle)),
    ]);
  });
  return plainRing(rounded);
}
