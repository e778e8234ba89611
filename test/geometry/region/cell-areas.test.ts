import fc from 'fast-check';
import { cellAreas } from '../../../src/geometry/region/cell-areas';
import { clip } from '../../../src/geometry/region/clip';
import { areaOf } from '../../../src/geometry/region/region';
import { polygonRegion } from '../../../src/geometry/region/soup';
import '../../support/seed';

const outlines = fc.array(fc.tuple(fc.nat(20), fc.nat(20)), { minLength: 3, maxLength: 9 });
const lines = fc.uniqueArray(fc.nat(20), { minLength: 2, maxLength: 6 }).map((list) => list.sort((a, b) => a - b));

test('each cell holds the area of the region clipped to it', () => {
  const property = fc.property(outlines, lines, lines, (outline, xs, ys) => {
    const region = polygonRegion(outline.flat());
    const cells = ys
      .slice(1)
      .flatMap((y2, row) => xs.slice(1).map((x2, column) => ({ x1: xs[column], y1: ys[row], x2, y2 })));
    expect([...cellAreas(region, { xs, ys })]).toEqual(
      cells.map((cell) => expect.closeTo(areaOf(clip(region, cell)), 8)),
    );
  });
  fc.assert(property);
});
