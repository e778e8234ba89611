import fc from 'fast-check';
import { planOf } from '../../deck/support';
import { box, cell, polygon, repeat, text } from '../../rules/drawing';
import * as pixel from '../nets/pixel-nets';
import { checkTiled, extentOf, pixelsOf, tileSides } from '../tilings';

const planFor = (...rules: object[]) =>
  planOf({
    layers: pixel.LAYERS,
    nets: pixel.NETS,
    rules: rules.map((fields, i) => ({ id: `${i}`, check: 'antenna', layer: 'gate', other: 'm1', max: 10, ...fields })),
  });

/** A gate of 1 µm² under a wire that is 1 µm wide. */
const wire = (length: number) => [box('gate cut', 0, 0, 1, 1), box('m1', 0, 0, length, 1)];
const diode = (area: number) => [box('diode', 3, 0, 4, area), box('cut', 3, 0, 4, 0.1)];
const upperWire = (length: number) => [box('via', 0, 0, 1, 1), box('m2', 0, 0, 1, length)];
const violationsOf = async (rule: object, drawing: Parameters<typeof checkTiled>[1]) =>
  (await checkTiled(planFor(rule), drawing, 2300)).violations;

describe.each([
  ['area', {}, 10, []],
  ['sidewall', { measure: 'sidewall' }, 9, []],
  ['a cumulative ratio', { other: 'm2', cumulative: ['m1', 'm2'] }, 7, upperWire(3)],
  ['a diode', { diode: { layer: 'diode', bonus: 2, perArea: 6 } }, 15, diode(0.5)],
  ['too small a diode', { diode: { layer: 'diode', bonus: 2, area: { above: 0.5 } } }, 10, diode(0.5)],
  ['a diode just large enough', { diode: { layer: 'diode', bonus: 2, area: { min: 0.5 } } }, 12, diode(0.5)],
])('the limit with %s', (_, rule, longest, more) => {
  test.each([
    [-0.001, false, 0],
    [0, false, 0],
    [0.001, false, 1],
    [-0.001, true, 0],
    [0, true, 1],
  ])('%d µm past it, failsAtLimit %s', async (past, failsAtLimit, count) => {
    expect(await violationsOf({ ...rule, failsAtLimit }, [wire(longest + past), more])).toHaveLength(count);
  });
});

test('a diode that a later layer connects protects only "finally"', async () => {
  const drawing = [wire(11), upperWire(6), box('diode cut m1 via', 0, 5, 1, 6)];
  const ruleFor = (connected: string) => ({ diode: { layer: 'diode', only: 'unprotected', connected } });
  expect(await violationsOf(ruleFor('already'), drawing)).toHaveLength(1);
  expect(await violationsOf(ruleFor('finally'), drawing)).toHaveLength(0);
});

test('a slanted sidewall counts with its true length', async () => {
  const drawing = [box('gate cut', 0, 0, 1, 1), polygon('m1', 0, 0, 12, 0, 0, 5)];
  expect(await violationsOf({ measure: 'sidewall' }, drawing)).toMatchObject([{ measured: 15 }]);
});

test('a violation marks the gate, and shows and names the net', async () => {
  const labels = [text('4/5', 'clk', 11, 0.5), text('4/5', 'beside', 11, 1.001), text('6/5', 'above', 0.5, 0.5)];
  expect(await violationsOf({}, [wire(12), upperWire(3), labels, cell('INV', text('4/5', 'A', 1, 1))])).toMatchObject([
    {
      message: 'The area of m1 is 12 times the area of gate, needs at most 10 (net "clk").',
      bbox: [0, 0, 1, 1],
      net: { name: 'clk', boxes: [[0, 0, 12, 1]] },
    },
  ]);
});

test('a label in a lower cell is given with its cell', async () => {
  const [{ net }] = await violationsOf({}, [wire(12), cell('INV', text('4/5', 'A', 1, 1))]);
  expect(net?.name).toBe('INV/A');
});

test("a gate in a cell that a wire above overloads is the top cell's violation", async () => {
  const gate = cell('INV', box('gate', 0, 0, 1, 1), box('cut m1', 0, 0, 4, 1));
  expect(await violationsOf({}, [gate, box('m1', 3, 0, 12, 1)])).toMatchObject([{ owner: { cell: 'TOP' } }]);
});

test('a large net is shown by its longest boxes', async () => {
  const teeth = repeat(600, (i) => box('m1', 0.02 * i, 1, 0.02 * i + 0.01, 2 + i / 1000));
  const [{ net }] = await violationsOf({}, [wire(12), teeth]);
  expect(net?.boxes).toHaveLength(500);
  expect(net?.boxes[0]).toEqual([11.98, 0, 11.99, 2.599]);
});

test('"mark" can choose the conductor, and falls back to the gate where the net has none', async () => {
  expect(await violationsOf({ mark: 'conductor' }, wire(12))).toMatchObject([{ bbox: [0, 0, 12, 1] }]);
  const cumulative = { other: 'm2', cumulative: ['m1'], mark: 'conductor' };
  expect(await violationsOf(cumulative, [wire(12), box('m2', 5, 5, 6, 6)])).toMatchObject([{ bbox: [0, 0, 1, 1] }]);
});

describe('on random chips', () => {
  const plan = planFor(
    { other: 'cut', max: 1, exempt: 'diode' },
    { measure: 'sidewall', max: 2, diode: { layer: 'diode', bonus: 1, perArea: 0.5 } },
    { other: 'm2', cumulative: ['m1'], max: 3, failsAtLimit: true },
    { max: 1, diode: { layer: 'diode', only: 'protected', connected: 'finally', area: { above: 1 } } },
  );

  test('ratios, limits and nets are those of the pixels', async () => {
    const property = fc.asyncProperty(pixel.chips, tileSides, async (chip, side) => {
      const polygons = pixel.polygonsOfChip(chip);
      const stages = (['cut', 'm1', 'm2'] as const).map((layer) => pixel.netsWhen(layer, polygons));
      const areaOf = (net: pixel.PixelPolygon[], layer: pixel.Name) => pixel.pixelsOn(net, layer).length;
      const ratioOf = (net: pixel.PixelPolygon[], layer: pixel.Name) => areaOf(net, layer) / areaOf(net, 'gate');
      const expected = polygons
        .filter(({ layer }) => layer === 'gate')
        .flatMap((gate) => {
          const [first, second, last] = stages.map((netOf) => netOf(gate));
          const sidewall = (0.5 * pixel.perimeterOf(pixel.pixelsOn(second, 'm1'))) / areaOf(second, 'gate');
          const verdicts = [
            [first, ratioOf(first, 'cut'), areaOf(first, 'diode') > 0 ? Infinity : 1],
            [second, sidewall, areaOf(second, 'diode') > 0 ? 3 + areaOf(second, 'diode') / 2 : 2],
            [last, ratioOf(second, 'm1') + ratioOf(last, 'm2') + 1e-9, 3],
            [second, ratioOf(second, 'm1'), areaOf(last, 'diode') > 1 ? 1 : Infinity],
          ] as const;
          return verdicts.flatMap(([net, ratio, limit], rule) => {
            const shown = [...new Set(net.flatMap(({ pixels }) => pixels.map(String)))].sort();
            return ratio > limit
              ? [`${rule} ${extentOf(gate.pixels)} ${Number(ratio.toFixed(4))} ${limit} ${shown}`]
              : [];
          });
        });
      const { violations } = await checkTiled(plan, pixel.drawChip(chip), side);
      const found = violations.map(({ rule, bbox, measured, limit, net }) => {
        return `${rule} ${bbox} ${measured} ${limit} ${pixelsOf(net?.boxes ?? [])
          .map(String)
          .sort()}`;
      });
      expect(found.sort()).toEqual(expected.sort());
    });
    await fc.assert(property);
  });

  test('the tiles leave no trace at any angle', async () => {
    const marking = planFor({ measure: 'sidewall', max: 0.1, mark: 'conductor' }, { other: 'm2', max: 0.1 });
    await fc.assert(
      fc.asyncProperty(
        pixel.slantedChips,
        tileSides,
        async (drawing, side) => void (await checkTiled(marking, drawing, side)),
      ),
      { numRuns: Number(process.env.RUNS ?? 30) },
    );
  });
});
