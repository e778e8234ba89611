import fc from 'fast-check';
import { areParallel, compareLines, crossingX, lineThrough, type Span } from '../../../src/geometry/lines/line';
import { sweepSpans } from '../../../src/geometry/lines/line-sweep';
import { recordsOfSpans, SPAN_SIZE, X1, X2 } from '../../../src/geometry/lines/span-list';
import { sumIntervals } from '../../../src/geometry/lines/sum-intervals';
import { type Fill, fillOf, FILLS } from '../../../src/geometry/region/fill';
import { walkJunctions } from '../../../src/geometry/polygons/junctions';
import { looseColumns } from '../../../src/geometry/polygons/loose-columns';
import { movedRegion } from '../../../src/geometry/region/move';
import { areaOf, Region } from '../../../src/geometry/region/region';
import { Soup } from '../../../src/geometry/region/soup';
import { splitAtTouches } from '../../../src/geometry/polygons/touches';
import { joinBends } from '../../../src/geometry/sizing/bends';
import { Joints } from '../../../src/geometry/sizing/joints';
import { edgeList, regionOf } from './support';
import { boxRing, type Ring } from './wedges';

const ringsWithin = (reach: number) => {
  const coordinate = fc.integer({ min: -reach, max: reach });
  const ring = fc.array(fc.tuple(coordinate, coordinate), { minLength: 3, maxLength: 7 });
  return fc.array(ring, { minLength: 1, maxLength: 4 }).map((rings) => rings.map((points) => points.flat()));
};
const circle = (x: number, y: number, radius: number, count: number): Ring =>
  Array.from({ length: count }, (_, i) => (2 * Math.PI * i) / count).flatMap((angle) => [
    x + Math.round(radius * Math.cos(angle)),
    y + Math.round(radius * Math.sin(angle)),
  ]);
const discs = fc
  .array(fc.tuple(fc.nat(500), fc.nat(500), fc.integer({ min: 20, max: 600 }), fc.integer({ min: 5, max: 120 })), {
    minLength: 1,
    maxLength: 3,
  })
  .map((all) => all.map((disc) => circle(...disc)));
/** So many boxes that only the zones around slanted edges go through the general sweep. */
const amongBoxes = ringsWithin(20).map(([ring]) => [
  ring,
  ...Array.from({ length: 150 }, (_, i) => [((i * 7) % 41) - 20, ((i * 11) % 37) - 20]).map(([x, y]) =>
    boxRing(x, y, x + 2, y + 1),
  ),
]);
const shapes = fc.oneof(ringsWithin(3), ringsWithin(40), ringsWithin(2 ** 31 - 1), discs, amongBoxes);

const spansOf = (region: Region): Span[] => Array.from({ length: region.edgeCount }, (_, edge) => region.span(edge));
const inOrder = (spans: Span[]): Span[] => spans.toSorted((a, b) => compareLines(a.line, b.line) || a.x1 - b.x1);

function edgesOfRing(ring: Ring): Span[] {
  return ring.flatMap((ax, at) => {
    const [ay, bx, by] = [1, 2, 3].map((step) => ring[(at + step) % ring.length]);
    if (at & 1 || ax === bx) return [];
    const line = lineThrough(ax, ay, bx - ax, by - ay);
    return [{ line, x1: Math.min(ax, bx), x2: Math.max(ax, bx), sign: Math.sign(bx - ax) }];
  });
}

/** Counts all the way up in each column of the sweep over objects, whose wide crossings are found with bigints. */
function slowOutline(spans: Span[], fill: Fill): Span[] {
  const pieces: Span[] = [];
  let open: Omit<Span, 'x2'>[] = [];
  sweepSpans(spans, ({ x, status }) => {
    for (const piece of open) pieces.push({ ...piece, x2: x });
    let count = 0;
    open = status
      .map((span) => spans[span])
      .map(({ line, sign }) => ({ line, x1: x, sign: -fillOf(fill, count) + fillOf(fill, (count += sign)) }))
      .filter(({ sign }) => sign !== 0);
  });
  const [sorted, outline] = [inOrder(pieces), [] as Span[]];
  for (let first = 0, after = 1; first < sorted.length; first = after++) {
    const { line } = sorted[first];
    while (after < sorted.length && compareLines(line, sorted[after].line) === 0) after++;
    sumIntervals(sorted.slice(first, after), (x1, x2, sign) => outline.push({ line, x1, x2, sign }));
  }
  return outline;
}

test('the kernel gives the edges that counting in each column gives', () => {
  fc.assert(
    fc.property(shapes, fc.constantFrom(FILLS.positive, FILLS.nonzero, FILLS.xor), (rings, fill) => {
      const soup = new Soup();
      for (const ring of rings) soup.addRing(ring);
      const region = soup.merged(fill);
      expect(recordsOfSpans(inOrder(spansOf(region))).join()).toBe(
        recordsOfSpans(slowOutline(rings.flatMap(edgesOfRing), fill)).join(),
      );
      expect(region.loose).toEqual(inOrder([...region.loose]));
    }),
  );
});

test('edges are split wherever another one touches them', () => {
  fc.assert(
    fc.property(fc.oneof(ringsWithin(3), ringsWithin(6), amongBoxes), (rings) => {
      const soup = new Soup();
      for (const ring of rings) soup.addRing(ring);
      const region = soup.merged(FILLS.xor);
      const spans = spansOf(region);
      const pieces = spans.flatMap((span) => {
        const touches = spans
          .filter((other) => !areParallel(span.line, other.line))
          .flatMap((other) => [crossingX(span.line, other.line)].filter((x) => other.x1 <= x && x <= other.x2))
          .filter((x) => span.x1 < x && x < span.x2);
        const xs = [...new Set([span.x1, ...touches, span.x2])].sort((a, b) => a - b);
        return xs.slice(1).map((x2, i) => ({ ...span, x1: xs[i], x2 }));
      });
      expect(recordsOfSpans(inOrder(spansOf(splitAtTouches(region)))).join()).toBe(
        recordsOfSpans(inOrder(pieces)).join(),
      );
    }),
  );
});

test('the kernel joins the bends of a sized outline as `Joints` does', () => {
  const distances = fc.integer({ min: -200, max: 200 }).filter((by) => by !== 0);
  fc.assert(
    fc.property(shapes, distances, fc.constantFrom(0, Math.SQRT2 - 1, 1, 2.4), (rings, by, limit) => {
      const region = splitAtTouches(regionOf(rings));
      const sizing = { dx: by, dy: by, limit };
      const { ends } = looseColumns(region);
      const { moved, rest, spans } = joinBends(ends, sizing);
      const [wanted, found] = [new Soup(), new Soup()];
      const left = new Set(rest.numbers);
      found.addRecords(spans);
      walkJunctions(ends, {
        cornersJoin: true,
        corner(x, y, arriving, leaving, arrivingEdge, leavingEdge) {
          if (arrivingEdge < 0 || left.has(2 * arrivingEdge + Number(arriving.dx > 0))) return;
          const joint = new Joints(wanted, sizing).join({ x, y, arriving, leaving });
          expect([moved[SPAN_SIZE * arrivingEdge + X2], moved[SPAN_SIZE * leavingEdge + X1]]).toEqual(joint);
        },
      });
      expect(edgeList(found.summed())).toEqual(edgeList(wanted.summed()));
    }),
    { numRuns: 60 },
  );
});

test('a moved region is the region of the moved shapes, and a copy of its fields is whole', () => {
  const step = fc.integer({ min: -(2 ** 30), max: 2 ** 30 });
  fc.assert(
    fc.property(fc.oneof(ringsWithin(40), ringsWithin(2 ** 29), discs), step, step, (rings, dx, dy) => {
      const { flat, loose } = { ...regionOf(rings) };
      const movedRings = rings.map((ring) => ring.map((value, at) => value + (at & 1 ? dy : dx)));
      expect(edgeList(movedRegion(new Region(flat, loose), dx, dy))).toEqual(edgeList(regionOf(movedRings)));
    }),
    { numRuns: 40 },
  );
});

test("slanted bars whose crossings outgrow the kernels' memory merge", () => {
  const [soup, count, far] = [new Soup(), 400, 4 * 400];
  for (let at = 0; at < far; at += 4) {
    soup.addRing([at, at, at + far, at - far, at + far + 1, at - far + 1, at + 1, at + 1]);
    soup.addRing([at, -at, at + 1, -at - 1, at + far + 1, far - at - 1, at + far, far - at]);
  }
  expect(areaOf(soup.merged())).toBe(2 * (2 * count * far - count * count));
});
