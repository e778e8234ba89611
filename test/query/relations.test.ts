import fc from 'fast-check';
import { onSegment, relateSegments } from '../../src/geometry';
import { type Figure, figureOfRings, ringsOf, scaled } from '../../src/query/model/figure';
import { Probe } from '../../src/query/model/probe';
import { distanceBetween, RELATIONS } from '../../src/query/model/relations';
import { box, edgesAround, many, point, pointsInFaces, windingByAngles } from '../geometry/arbitraries';

const coordinate = fc.integer({ min: -2, max: 3 });
const figure = fc.oneof(
  box(coordinate)
    .filter(([x1, y1, x2, y2]) => x1 < x2 && y1 < y2)
    .map(([x1, y1, x2, y2]): Figure => ({ bounds: { x1, y1, x2, y2 } })),
  many(point(coordinate), 6, 3).map((ring) => figureOfRings([ring.flat()])),
  many(point(coordinate), 4, 2).map((ring) =>
    figureOfRings([ring.flatMap(([x, y], i) => [x, y, ring[(i + 1) % ring.length][0], y])]),
  ),
);

const verticesOf = (f: Figure) => ringsOf(f)[0].flatMap((x, i, ring) => (i % 2 ? [] : [[x, ring[i + 1]]]));
const holds = (ring: number[][], [x, y]: number[]) =>
  edgesAround(ring).some((edge) => onSegment(...edge, x, y)) || windingByAngles(ring, x, y) !== 0;

function byBruteForce(a: number[][], b: number[][]) {
  const faces = pointsInFaces([...edgesAround(a), ...edgesAround(b)]).map((p) => [holds(a, p), holds(b, p)]);
  const intersects =
    a.some((p) => holds(b, p)) ||
    b.some((p) => holds(a, p)) ||
    edgesAround(a).some((e) => edgesAround(b).some((f) => relateSegments(...e, ...f) !== 'apart'));
  const within = a.every((p) => holds(b, p)) && faces.every(([inA, inB]) => !inA || inB);
  const encloses = b.every((p) => holds(a, p)) && faces.every(([inA, inB]) => !inB || inA);
  const touches = intersects && !faces.some(([inA, inB]) => inA && inB);
  return { intersects, encloses, within, equals: within && encloses, touches };
}

const relationsOf = (a: Figure, b: Figure) =>
  Object.fromEntries(Object.entries(RELATIONS).map(([name, relation]) => [name, relation(a, b)]));

test('relations are those of the faces that two outlines make, at any scale', () => {
  fc.assert(
    fc.property(many(figure, 3, 2), (figures) => {
      for (const [a, b] of figures.flatMap((a) => figures.map((b) => [a, b]))) {
        const expected = byBruteForce(verticesOf(a), verticesOf(b));
        expect(relationsOf(a, b)).toEqual(expected);
        expect(relationsOf(scaled(a, 715_827_881), scaled(b, 715_827_881))).toEqual(expected);
      }
    }),
  );
});

test('the distance is that of the nearest two points of the outlines', () => {
  const STEPS = 20;
  const along = (f: Figure) =>
    edgesAround(verticesOf(f)).flatMap(([ax, ay, bx, by]) =>
      Array.from({ length: STEPS }, (_, i) => [ax + ((bx - ax) * i) / STEPS, ay + ((by - ay) * i) / STEPS]),
    );
  fc.assert(
    fc.property(figure, figure, fc.nat(6), (a, other, shift) => {
      const b = figureOfRings([ringsOf(other)[0].map((value, i) => value + (i % 2 ? 1 : shift))]);
      const [onA, onB] = [along(a), along(b)];
      const sampled = Math.min(...onA.map(([x, y]) => Math.min(...onB.map(([u, v]) => Math.hypot(x - u, y - v)))));
      const expected = byBruteForce(verticesOf(a), verticesOf(b)).intersects ? 0 : sampled;
      expect(distanceBetween(a, b)).toBeLessThanOrEqual(expected + 1e-9);
      expect(distanceBetween(a, b)).toBeGreaterThan(expected - 0.2);
    }),
  );
});

test('a hole is not part of its polygon', () => {
  const frame = figureOfRings([
    [0, 0, 9, 0, 9, 9, 0, 9],
    [3, 3, 3, 6, 6, 6, 6, 3],
  ]);
  expect(relationsOf({ bounds: { x1: 3, y1: 3, x2: 6, y2: 6 } }, frame)).toMatchObject({
    within: false,
    touches: true,
  });
  expect(distanceBetween({ bounds: { x1: 4, y1: 4, x2: 5, y2: 5 } }, frame)).toBe(1);
});

test('a probe off the grid is not rounded', () => {
  const triangle = figureOfRings([[0, 0, 3, 0, 0, 3]]);
  const isAt = (x: number, y: number) => new Probe([x, y], 0.001).matches(triangle, 'intersects');
  expect([isAt(0.0015, 0.0015), isAt(0.0015, 0.00151), isAt(-0.0001, 0)]).toEqual([true, false, false]);
  expect(new Probe([-0.00025, 0.001], 0.001).distanceTo(triangle)).toBe(0.25);
});
