import { mergeShapes } from '../../src/geometry/lists/shape-list';
import { areaOf } from '../../src/geometry/region/region';
import { readLayout } from '../../src/layout/read';
import { ownShapes } from '../../src/layout/survey/own-shapes';
import type { FlatLayer } from '../../src/layout/write/flat-layout';
import { writeGds } from '../../src/layout/write/gds';
import { writeOasis } from '../../src/layout/write/oasis';

describe.each([
  ['GDSII', writeGds],
  ['OASIS', writeOasis],
])('%s', (_, write) => {
  const readBack = (content: Partial<FlatLayer>, dbu = 0.001) => {
    const cells = [{ name: 'ODD', layers: [{ layer: 300, datatype: 7, ...content }] }];
    return readLayout('written', { bytes: Buffer.concat([...write({ dbu, cells })]) });
  };
  const regionOf = async (polygons: number[][][]) =>
    mergeShapes({ polygons: ownShapes(await readBack({ polygons }), 0, '300/7').polygons.map((ring) => [ring]) });

  test.each([0.001, 0.0005, 0.00025, 1])('keeps the unit %p, the cell, edges and texts', async (dbu) => {
    const layout = await readBack(
      { edges: [-5, 2, 900, 2], texts: { strings: ['µ1'], points: [-7, 2 ** 31 - 1] } },
      dbu,
    );
    expect(layout.dbu).toBe(dbu);
    expect(layout.cells[0].name).toBe('ODD');
    expect(layout.cells[0].labels.get('300/7')).toEqual([{ text: 'µ1', x: -7, y: 2 ** 31 - 1 }]);
    expect(ownShapes(layout, 0, '300/7').polygons).toEqual([[-5, 2, 900, 2, 900, 2, -5, 2]]);
  });

  test('ties holes to the outline without changing the polygon, beside a slanted edge too', async () => {
    const hole = (x: number, y: number) => [x, y, x + 10, y, x + 10, y + 10, x, y + 10];
    const polygon = [[0, 0, 7, 100, 100, 100, 100, 0], hole(60, 20), hole(20, 15), hole(20, 50), hole(60, 50)];
    expect(await regionOf([polygon])).toEqual(mergeShapes({ polygons: [polygon] }));
  });

  test('takes an outline that is longer than a record', async () => {
    const stairs = Array.from({ length: 5000 }, (_, i) => [i, i + 1, i + 1, i + 1]).flat();
    expect(areaOf(await regionOf([[[0, 0, ...stairs, 5000, 0]]]))).toBe((5000 * 5001) / 2);
  });
});
