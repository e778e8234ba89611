import fc from 'fast-check';
import { flagTouching } from '../../../src/geometry/edges/contacts';
import { edgesOf } from '../../../src/geometry/edges/edge-set';
import { combine } from '../../../src/geometry/region/merge';
import { Polygons, polygonsOf } from '../../../src/geometry/polygons/polygons';
import { ringArea, traceRings } from '../../../src/geometry/lines/rings';
import { snapped } from '../../../src/geometry/lines/segment';
import { edgeList, regionOf } from './support';
import {
  AT_CORNERS,
  AT_SIDES,
  coverOf,
  diagonalShapes,
  factsOf,
  inOrder,
  partsOf,
  uprightShapes,
  where,
} from './wedges';

const shapes = fc.oneof(uprightShapes, diagonalShapes);

/** An exclusive or is full of holes, islands and corners that meet. */
const tangles = fc.tuple(shapes, shapes).map(([a, b]) => {
  const [inA, inB] = [coverOf(a), coverOf(b)];
  return {
    region: combine(regionOf(a), regionOf(b), 'xor'),
    cover: where((wedge) => inA.has(wedge) !== inB.has(wedge)),
  };
});

const factsOfEach = (polygons: Polygons) =>
  Array.from(polygons.areas, (area, i) => [...polygons.boxes.subarray(4 * i, 4 * i + 4), area]);

test.each([
  ['corners', AT_CORNERS],
  ['areas', AT_SIDES],
] as const)('polygons that join by %s are the connected parts', (joins, neighbours) => {
  fc.assert(
    fc.property(tangles, ({ region, cover }) => {
      const polygons = new Polygons(region, joins);
      const parts = partsOf(cover, neighbours);
      expect(inOrder(factsOfEach(polygons))).toEqual(inOrder(parts.map(factsOf)));
      for (const part of parts) {
        const [{ x, y }] = part;
        expect(inOrder([factsOfEach(polygons)[polygons.at(x, y)]])).toEqual(inOrder([factsOf(part)]));
      }
      const all = [...polygons.areas.keys()];
      expect(polygons.anchors(all).map(({ x, y }) => polygons.at(x, y))).toEqual(all);
    }),
  );
});

test('some polygons and the others make up the region again', () => {
  fc.assert(
    fc.property(tangles, ({ region }) => {
      const polygons = polygonsOf(region);
      const [even, odd] = [0, 1].map((rest) =>
        polygons.select(Uint8Array.from(polygons.areas, (_, i) => Number(i % 2 === rest))),
      );
      expect(combine(even, odd, 'and').isEmpty).toBe(true);
      expect(edgeList(combine(even, odd, 'or'))).toEqual(edgeList(region));
    }),
  );
});

test('the edges, vertical ones included, close to rings around the whole area', () => {
  fc.assert(
    fc.property(tangles, ({ region, cover }) => {
      const rings = traceRings(edgesOf(region).segments().map(snapped));
      expect(rings.reduce((sum, ring) => sum + ringArea(ring), 0)).toBe(cover.size === 0 ? 0 : factsOf(cover)[4]);
    }),
  );
});

test('a polygon touches another layer exactly if they share a point', () => {
  fc.assert(
    fc.property(shapes, shapes, (a, b) => {
      const other = coverOf(b.slice(0, 2));
      const polygons = polygonsOf(regionOf(a.slice(0, 4)));
      const flags = new Uint8Array(polygons.count);
      flagTouching(polygons, regionOf(b.slice(0, 2)), flags);
      const wanted = partsOf(coverOf(a.slice(0, 4))).filter((part) =>
        [...part].some((wedge) => AT_CORNERS.get(wedge)?.some((near) => other.has(near))),
      );
      expect(inOrder(factsOfEach(polygons).filter((_, i) => flags[i]))).toEqual(inOrder(wanted.map(factsOf)));
    }),
    { numRuns: 300 },
  );
});
