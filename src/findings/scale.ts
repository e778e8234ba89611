import type { Bounds } from '../geometry/bounds';
import { inMicrometres } from '../support/units';
import type { Box } from './model';

/** From database units to micrometres. */
export type Scale = (units: number) => number;

/** Off the grid, a hundredth of a unit is plenty. */
export function scaleOf(dbu: number): Scale {
  const perMicrometre = Math.round(1 / dbu);
  if (Math.abs(perMicrometre * dbu - 1) >= 1e-12) return (units) => inMicrometres(Math.round(units * 100) / 100, dbu);
  // Dividing two whole numbers gives the nearest decimal at once.
  const hundredths = perMicrometre * 100;
  return (units) => Math.round(units * 100) / hundredths + 0;
}

export const scaledBox = ({ x1, y1, x2, y2 }: Bounds, scale: Scale): Box => [
  scale(x1),
  scale(y1),
  scale(x2),
  scale(y2),
];

export const scaledExtent = (box: Float64Array, scale: Scale): Box => [
  scale(box[0]),
  scale(box[1]),
  scale(box[2]),
  scale(box[3]),
];
