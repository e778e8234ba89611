import { heightAt, offsetOf } from '../../../src/geometry/lines/line';
import type { Region } from '../../../src/geometry/region/region';
import { polygonRegion, Soup } from '../../../src/geometry/region/soup';
import type { Ring } from './wedges';

export function regionOf(rings: Ring[]): Region {
  const soup = new Soup();
  for (const ring of rings) soup.addRegion(polygonRegion(ring));
  return soup.merged();
}

/** The winding count at each point: 1 inside a well-formed region and 0 outside. */
export function countsIn(region: Region, points: { x: number; y: number }[]): number[] {
  const spans = Array.from({ length: region.edgeCount }, (_, edge) => region.span(edge));
  return points.map(({ x, y }) =>
    spans.reduce((sum, { line, x1, x2, sign }) => (x1 <= x && x < x2 && heightAt(line, x) < y ? sum + sign : sum), 0),
  );
}

/** Equal for equal regions. */
export const edgeList = ({ flat, loose }: Region) => [
  flat.join(),
  ...loose.map(({ line, x1, x2, sign }) => [line.rise, line.run, offsetOf(line), x1, x2, sign].join()),
];
