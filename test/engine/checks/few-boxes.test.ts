import { measureLayers } from '../../../src/engine/measure';
import { readLayout } from '../../../src/layout/read';

test('a few boxes measure as they do when a polygon among them makes the engine merge them', async () => {
  const boxes = (layer: string) =>
    `<rect layer="${layer}" x1="0" y1="0" x2="3" y2="2"/><rect layer="${layer}" x1="1" y1="1" x2="2" y2="5"/>`;
  const xml = `<layout><cell name="T">${boxes('1/0')}${boxes('2/0')}<polygon layer="2/0" points="0,0 1,0 0,1"/></cell>
    <instance cell="T" rotate="90" columns="2" dx="4"/></layout>`;
  const layout = await readLayout('test.xml', { bytes: Buffer.from(xml) });
  const expected = { area: 17, bbox: [-5, 0, 4, 3] };
  expect(await measureLayers(layout, layout.topCells[0])).toMatchObject([expected, expected]);
});
