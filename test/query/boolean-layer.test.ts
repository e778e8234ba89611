import { join } from 'node:path';
import fc from 'fast-check';
import { loadDeck } from '../../src/deck/load';
import { readLayout } from '../../src/layout/read';
import { BooleanLayer } from '../../src/query/layers/boolean-layer';
import type { Hit, Searchable } from '../../src/query/layers/layer-index';
import { Probe } from '../../src/query/model/probe';
import { Source } from '../../src/query/source';
import { many } from '../geometry/arbitraries';
import { folderWith } from '../support/folder';

const layers = { made: { or: [{ not: ['1/0', '2/0'] }, { and: ['2/0', { xor: ['1/0', '3/0'] }] }] } };
const deck = { layers, rules: [{ id: 'none', check: 'forbidden', layer: 'made' }] };
const { plan } = loadDeck(join(folderWith({ 'deck.json': deck }), 'deck.json'));

// Micrometres, so that shapes span several patches.
const place = fc.integer({ min: -15, max: 15 }).map((value) => 2 * value);
const length = fc.constantFrom(2, 4, 10, 40);
const shape = fc.tuple(fc.nat(2), place, place, length, length, fc.boolean()).map(([layer, x, y, w, h, isBox]) => {
  const rest = isBox ? `${x + w},${y + h} ${x},${y + h}` : `${x + w},${y + w}`;
  return `<polygon layer="${layer + 1}/0" points="${x},${y} ${x + w},${y} ${rest}"/>`;
});

function found(layer: Searchable, probe: Probe) {
  const hits: Hit[] = [];
  layer.search(probe.bounds, (hit) => hits.push(hit));
  return hits
    .filter((hit) => probe.matches(hit, 'intersects'))
    .map(({ bounds, rings }) => JSON.stringify([bounds, rings]))
    .sort();
}

test('a layer that is computed around a window has the polygons that the engine makes of the whole', async () => {
  await fc.assert(
    fc.asyncProperty(many(shape, 14, 1), many(fc.tuple(place, place, fc.nat(12)), 8), async (shapes, windows) => {
      const layout = await readLayout('test.xml', { bytes: Buffer.from(`<layout>${shapes.join('')}</layout>`) });
      const source = new Source(layout, layout.topCells[0], { plan, threads: 1 });
      const [made] = source.layersNamed(['made']);
      const [local, whole] = [await source.locally(made), await source.indexOf(made)];
      expect(local).toBeInstanceOf(BooleanLayer);
      for (const [x, y, size] of windows) {
        const probe = new Probe([x, y, x + size, y + size], layout.dbu);
        expect(found(local, probe)).toEqual(found(whole, probe));
      }
    }),
  );
});
