import fc from 'fast-check';
import type { Bounds } from '../../../src/geometry/bounds';
import { Picture } from '../../../src/page/picture/picture';
import { cutSurroundings } from '../../../src/report/html/surroundings';
import { sampleSource } from './sample';

const LAYERS = ['1/0', '2/0'];
const XML = `<layout>
  <cell name="LEAF"><polygon layer="1/0" points="0,0 1,0 1,2"/></cell>
  <cell name="BLOCK">
    <instance cell="LEAF" columns="20" rows="20" dx="1.5" dy="2.5"/>
    <rect layer="2/0" x1="0" y1="0" x2="30" y2="1"/><polygon layer="2/0" points="0,40 9,40 9,45"/>
  </cell>
  <cell name="TOP">
    <instance cell="BLOCK"/><instance cell="BLOCK" x="90" y="10" rotate="90"/><instance cell="LEAF" x="40" y="55"/>
    <rect layer="1/0" x1="0" y1="52" x2="90" y2="53"/>
  </cell>
</layout>`;

function shapesIn(picture: Picture, window: Bounds): string[] {
  const found: string[] = [];
  picture.find(
    window,
    ({ layer, outline, instance }) => found.push(`${layer} ${outline} ${picture.cellPath(instance)}`) > 0,
  );
  return found.sort();
}

test('each square that the page claims to hold has all its shapes, in their cells, however little room there is', async () => {
  const { layout, top } = await sampleSource(XML);
  const whole = new Picture(layout, top, LAYERS);
  const places = fc.array(fc.tuple(fc.nat(90), fc.nat(60)), { minLength: 1, maxLength: 4 });
  const holdsAll = fc.property(places, fc.integer({ min: 40, max: 400 }), (points, room) => {
    const { cells, squares } = cutSurroundings(
      whole,
      points.map(([x, y]) => [x, y, x, y]),
      room,
    );
    const part = Picture.ofCells(cells, layout.dbu, LAYERS);
    expect(squares.length).toBeGreaterThan(0);
    for (const [x1, y1, x2, y2] of squares) {
      expect(shapesIn(part, { x1, y1, x2, y2 })).toEqual(shapesIn(whole, { x1, y1, x2, y2 }));
    }
  });
  fc.assert(holdsAll, { seed: 1, numRuns: 40 });
});
