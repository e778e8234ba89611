import fc from 'fast-check';
import type { Layout } from '../../src/layout/model';
import { findShapes } from '../../src/layout/scene/find';
import { buildScene } from '../../src/layout/scene/scene';
import { decodePicture, encodePicture } from '../../src/page/picture/codec';
import { namelessCell } from '../../src/page/picture/nest-arrays';
import { Painter } from '../../src/page/picture/painter';
import { Picture } from '../../src/page/picture/picture';
import { Plane } from '../../src/page/picture/plane';
import { locateByWinding } from '../../src/geometry/point-in-polygon';

const LAYERS = ['1/0'];
const between = (min: number, max: number) => fc.integer({ min, max });

function cell(boxes: number[], polygon: number[] = [], placements: number[] = []) {
  const polygonStarts = Int32Array.from(polygon.length > 0 ? [0, polygon.length / 2] : [0]);
  const shapes = { boxes: Int32Array.from(boxes), points: Int32Array.from(polygon), polygonStarts };
  return namelessCell(new Map([['1/0', shapes]]), Int32Array.from(placements));
}

function layoutOf(...cells: Layout['cells']): Layout {
  return { dbu: 0.001, format: 'gds', cells, topCells: [cells.length - 1], missingCells: [], warnings: [] };
}

function paint(layout: Layout, left: number, top: number, pixel: number, side: number): Plane {
  const plane = new Plane(side, side);
  const picture = new Picture(layout, layout.topCells[0], LAYERS);
  Array.from(new Painter(picture, { left, top, pixel, width: side, height: side }, () => plane).paint());
  return plane;
}

const coveredPixels = ({ haze, solid }: Plane) => haze.reduce((sum, share, at) => sum + share + solid[at], 0);

test('any 32-bit numbers survive encoding, and unused cells are left out', () => {
  const numbers = (size: number) => fc.array(fc.integer(), { minLength: size, maxLength: size });
  fc.assert(
    fc.property(numbers(8), numbers(6), numbers(9), (boxes, polygon, record) => {
      const [leaf, unused] = [cell(boxes, polygon), cell([0, 0, 1, 1])];
      const encoded = encodePicture(layoutOf(unused, leaf, cell([], [], [1, ...record])), 2, LAYERS);
      expect(decodePicture(encoded.bytes, encoded, LAYERS)).toEqual([leaf, cell([], [], [0, ...record])]);
    }),
  );
});

test('nested arrays hold the same shapes as plain ones', () => {
  const step = between(-20, 20);
  const array = fc.tuple(between(0, 7), step, step, between(1, 70), between(1, 23), step, step, step, step);
  fc.assert(
    fc.property(array, between(-300, 0), (record, corner) => {
      const layout = layoutOf(cell([1, 2, 4, 9]), cell([], [], [0, ...record]));
      const window = { x1: corner, y1: corner, x2: corner + 700, y2: corner + 700 };
      const expected: string[] = [];
      const found: string[] = [];
      findShapes(buildScene(layout, 1, LAYERS), [0], window, ({ bounds }) => expected.push(JSON.stringify(bounds)));
      new Picture(layout, 1, LAYERS).find(window, ({ bounds }) => found.push(JSON.stringify(bounds)) > 0);
      expect(found.sort()).toEqual(expected.sort());
    }),
    { numRuns: 60 },
  );
});

test('a large polygon paints the pixels whose centres it holds, also past the frame', () => {
  const triangle = fc.tuple(
    between(-99, 0),
    between(-99, 0),
    between(200, 500),
    between(-99, 50),
    between(0, 300),
    between(200, 500),
  );
  fc.assert(
    fc.property(triangle, (points) => {
      const { solid } = paint(layoutOf(cell([], points)), 0, 300, 10, 30);
      const wrong = [...solid.keys()].filter((at) => {
        const place = locateByWinding(points, 10 * (at % 30) + 5, 295 - 10 * Math.floor(at / 30));
        return place !== 'outline' && solid[at] !== Number(place === 'inside');
      });
      expect(wrong).toEqual([]);
    }),
  );
});

test.each([0, 1, 2, 3, 4, 5, 6, 7])('a cell in orientation %i is painted where it is found', (orientation) => {
  const layout = layoutOf(cell([1, 2, 5, 9]), cell([], [], [0, orientation, 10, 10, 1, 1, 0, 0, 0, 0]));
  const expected = new Plane(20, 20);
  findShapes(buildScene(layout, 1, LAYERS), [0], { x1: 0, y1: 0, x2: 20, y2: 20 }, ({ bounds: { x1, y1, x2, y2 } }) =>
    expected.solidBox(x1, 20 - y2, x2, 20 - y1),
  );
  expect(coveredPixels(expected)).toBe(28);
  expect(paint(layout, 0, 20, 1, 20).solid).toEqual(expected.solid);
});

describe('what is too small to see keeps its area', () => {
  test('an array of a billion copies', () => {
    const layout = layoutOf(cell([0, 0, 5, 5]), cell([], [], [0, 0, 0, 0, 40_001, 25_003, 10, 0, 0, 10]));
    expect(coveredPixels(paint(layout, 0, 500_000, 10_000, 50))).toBeCloseTo((40_001 * 25_003 * 25) / 1e8, 1);
  });

  test('groups of the quadtree', () => {
    const boxes = Array.from({ length: 10_000 }, (_, i) => [i % 100, Math.floor(i / 100)].map((at) => 10 * at));
    const layout = layoutOf(cell(boxes.flatMap(([x, y]) => [x, y, x + 2, y + 3])));
    expect(coveredPixels(paint(layout, 0, 1000, 100, 10))).toBeCloseTo(6, 3);
  });

  test('a thin wire with a bend and a slant, which leaves the room beside it empty', () => {
    const wire = [1000, 1000, 5000, 1000, 8000, 4000, 8000, 4010, 5000, 1010, 1000, 1010];
    const plane = paint(layoutOf(cell([], wire)), 0, 10_000, 100, 100);
    expect(coveredPixels(plane)).toBeCloseTo(7, 3);
    expect(plane.haze[70 * 100 + 30]).toBe(0);
  });
});
