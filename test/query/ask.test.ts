import fc from 'fast-check';
import { readLayout } from '../../src/layout/read';
import type { AnswerShape, PathStep } from '../../src/query/model/answer';
import { ask } from '../../src/query/ask';
import { DrawnLayer } from '../../src/query/layers/drawn-layer';
import { figureOfRings } from '../../src/query/model/figure';
import { joinLayers } from '../../src/query/join';
import { Probe } from '../../src/query/model/probe';
import { parseQuestion, type QuestionOptions } from '../../src/query/question';
import { distanceBetween, RELATIONS } from '../../src/query/model/relations';
import { Source } from '../../src/query/source';
import { many, point } from '../geometry/arbitraries';

const small = fc.integer({ min: -6, max: 6 });
const side = fc.integer({ min: 1, max: 5 });
const shape = fc
  .tuple(fc.constantFrom('1/0', '2/0'), small, small, side, side, fc.boolean())
  .map(([layer, x, y, w, h, isBox]) => ({ layer, ring: [x, y, x + w, y, x + w, y + h, ...(isBox ? [x, y + h] : [])] }));
const instance = fc.record({
  x: small,
  y: small,
  rotate: fc.constantFrom(0, 90, 180, 270),
  mirror: fc.boolean(),
  columns: fc.constantFrom(1, 1, 3),
  rows: fc.constantFrom(1, 1, 2),
  dx: fc.constantFrom(-9, 2, 7),
  dy: fc.constantFrom(-4, 11),
});
/** Each cell places the one before it. */
const hierarchy = many(fc.record({ shapes: many(shape, 3), instances: many(instance, 2, 1) }), 3, 1);
type Cells = typeof hierarchy extends fc.Arbitrary<infer T> ? T : never;

async function open(xml: string) {
  const layout = await readLayout('test.xml', { bytes: Buffer.from(xml) });
  return new Source(layout, layout.topCells[0]);
}

function xmlOf(cells: Cells) {
  const attributes = (values: object) => Object.entries(values).map(([key, value]) => ` ${key}="${value}"`);
  const cellsXml = cells.map(({ shapes, instances }, i) => [
    `<cell name="C${i}">`,
    shapes.map(
      ({ layer, ring }) => `<polygon layer="${layer}" points="${ring.map((v, j) => v + ', '[j % 2]).join('')}"/>`,
    ),
    i === 0 ? [] : instances.map((placed) => `<instance cell="C${i - 1}"${attributes(placed).join('')}/>`),
    '</cell>',
  ]);
  return `<layout dbu="1">${cellsXml.flat(2).join('')}</layout>`;
}

function moved(ring: number[], { x, y, rotate, mirror }: Omit<PathStep, 'cell'>) {
  return ring.flatMap((u, i) => {
    if (i % 2) return [];
    let v = mirror ? -ring[i + 1] : ring[i + 1];
    for (let turned = 0; turned < rotate; turned += 90) [u, v] = [-v, u];
    return [u + x, v + y];
  });
}

function flatten(cells: Cells, cell = cells.length - 1): { layer: string; ring: number[]; path: string }[] {
  const placed = (cell === 0 ? [] : cells[cell].instances).flatMap((array) =>
    Array.from({ length: array.columns * array.rows }, (_, i) => {
      const x = array.x + array.dx * (i % array.columns);
      const step = { ...array, x, y: array.y + array.dy * Math.floor(i / array.columns) };
      return flatten(cells, cell - 1).map(({ layer, ring, path }) => {
        return { layer, ring: moved(ring, step), path: `/C${cell - 1} ${stepText(step)}${path}` };
      });
    }).flat(),
  );
  return [...cells[cell].shapes.map((own) => ({ ...own, path: '' })), ...placed];
}

const stepText = ({ x, y, rotate, mirror }: Omit<PathStep, 'cell'>) => `${x} ${y} ${rotate} ${mirror}`;
const flatShapes = (cells: Cells) =>
  flatten(cells).map(({ layer, ring, path }) => {
    const figure = figureOfRings([ring]);
    return { ...figure, layer, key: `${layer} ${Object.values(figure.bounds)} ${path}` };
  });
const keyOf = ({ layer, bbox, path }: AnswerShape) =>
  `${layer} ${bbox} ${path.slice(1).reduce((text, step) => `${text}/${step.cell} ${stepText(step)}`, '')}`;

const answer = (source: Source, options: QuestionOptions) => ask(source, parseQuestion(options));
const wide = fc.integer({ min: -50, max: 50 }).map((value) => value / 2);
const window = fc.tuple(wide, wide, fc.integer({ min: 1, max: 40 })).map(([x, y, size]) => [x, y, x + size, y + size]);

test('finds and counts what the flat layout has in each relation, with its placement path', async () => {
  const region = fc.oneof(
    window,
    fc.constant([0, 0, 2, 2]),
    window.map(([a, b, c, d]) => [a, b, c, b, a, d]),
  );
  await fc.assert(
    fc.asyncProperty(hierarchy, region, async (cells, at) => {
      const [source, flat] = [await open(xmlOf(cells)), flatShapes(cells)];
      for (const relation of Object.keys(RELATIONS) as (keyof typeof RELATIONS)[]) {
        const expected = flat.filter((figure) => new Probe(at, 1).matches(figure, relation)).map(({ key }) => key);
        expect((await answer(source, { [relation]: at })).shapes?.map(keyOf).sort()).toEqual(expected.sort());
        expect((await answer(source, { [relation]: at, count: true })).count).toBe(expected.length);
      }
    }),
  );
});

test('finds the nearest shapes in order', async () => {
  await fc.assert(
    fc.asyncProperty(hierarchy, point(wide), fc.integer({ min: 1, max: 30 }), async (cells, nearest, k) => {
      const flat = flatShapes(cells).map((figure) => ({
        ...figure,
        distance: new Probe(nearest, 1).distanceTo(figure),
      }));
      const { shapes = [] } = await answer(await open(xmlOf(cells)), { nearest, k });
      const least = flat.sort((a, b) => a.distance - b.distance).slice(0, k);
      expect(shapes.map(({ distance }) => distance)).toEqual(least.map(({ distance }) => expect.closeTo(distance, 5)));
      expect(flat.map(({ key }) => key)).toEqual(expect.arrayContaining(shapes.map(keyOf)));
    }),
  );
});

test('joins as all pairs of the flat layout do, however small the tiles', async () => {
  const by = fc.constantFrom('intersects', 'encloses', 'within', 'touches', 'distance');
  const input = fc.record({ cells: hierarchy, by, other: fc.constantFrom('1/0', '2/0'), at: fc.option(window) });
  await fc.assert(
    fc.asyncProperty(input, fc.constantFrom(0, 1, 2.5), async ({ cells, by, other, at }, gap) => {
      const [distance, probe] = [by === 'distance' ? gap : 0, at ? new Probe(at, 1) : undefined];
      const flat = flatShapes(cells).filter((figure) => probe?.matches(figure, 'intersects') ?? true);
      const isOnce = other === '1/0' && by !== 'encloses' && by !== 'within';
      const name = (...pair: { bounds: object }[]) => {
        const names = pair.map(({ bounds }) => `${Object.values(bounds)}`);
        return (isOnce ? names.sort() : names).join(' ');
      };
      const expected = flat.flatMap((a, i) =>
        flat
          .filter((b, j) => a.layer === '1/0' && b.layer === other && (isOnce ? i < j : i !== j))
          .filter((b) => (by === 'distance' ? distanceBetween(a, b) <= distance : RELATIONS[by](a, b)))
          .map((b) => name(a, b)),
      );
      const { layout, top } = await open(xmlOf(cells));
      const first = new DrawnLayer(layout, top, '1/0');
      const second = other === '1/0' ? first : new DrawnLayer(layout, top, other);
      const found: string[] = [];
      await joinLayers({ first, second, by, distance, window: probe }, (a, b) => found.push(name(a, b)), 3);
      expect(found.sort()).toEqual(expected.sort());
    }),
  );
});

describe('an array of 900 million shapes', () => {
  const huge = () =>
    open(`<layout><cell name="BIT"><rect layer="1/0" x1="0" y1="0" x2="1" y2="1"/></cell>
      <instance cell="BIT" columns="30000" rows="30000" dx="2" dy="2"/></layout>`);

  test.each<[QuestionOptions, object]>([
    [{ point: '40000.5,30001' }, { shapes: [{ bbox: [40000, 30000, 40001, 30001], cell: 'BIT' }] }],
    [{ nearest: '-3000,20000.5' }, { shapes: [{ bbox: [0, 20000, 1, 20001], distance: 3000 }] }],
    [{ count: true }, { count: 9e8 }],
    [{ window: '1.5,1.5,50000,50000', count: true }, { count: 25000 ** 2 }],
    [
      { window: '0,0,50000,50000', limit: 1 },
      { count: 25001 ** 2, shapes: [{ cell: 'BIT' }] },
    ],
    [{ layer: '1/0', join: '1/0', distance: 1, window: '0,0,3,3' }, { count: 4 }],
  ])('is not flattened for %j', async (options, expected) => {
    expect(await answer(await huge(), options)).toMatchObject(expected);
  });

  test('can be interrupted in a join', async () => {
    const { layout, top } = await huge();
    const source = new Source(layout, top, { signal: AbortSignal.timeout(1) });
    await expect(answer(source, { layer: '1/0', join: '1/0', count: true })).rejects.toThrow('timeout');
  });

  test('is too long to list', async () => {
    await expect(answer(await huge(), { window: '-1e9,-1e9,1e9,1e9' })).rejects.toThrow('add --count or --limit');
  });
});
