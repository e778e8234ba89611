import fc from 'fast-check';
import { planOf } from '../../deck/support';
import { box, polygon } from '../../rules/drawing';
import { checkTiled, covers, extentOf, tileSides } from '../tilings';
import { chips, drawChip, LAYERS, NETS, netsWhen, polygonsOfChip, slantedChips } from './pixel-nets';

const planFor = (...rules: object[]) =>
  planOf({ layers: LAYERS, nets: NETS, rules: rules.map((fields, i) => ({ id: `${i}`, ...fields })) });

describe('connected', () => {
  const layer = { connected: ['m1', 'gate'] };
  const plan = planFor({ check: 'forbidden', layer });

  test.each([
    [0.999, 1],
    [1, 1],
    [1.001, 0],
  ])('a wire that starts at the corner (%d, 1) of a cut', async (x, count) => {
    const drawing = [box('gate cut', 0, 0, 1, 1), box('m1', x, 1, 3, 2)];
    expect((await checkTiled(plan, drawing, 501, 502, 1002)).violations).toHaveLength(count);
  });

  test.each([
    [3.999, 1, 3],
    [4, 0, 1],
  ])('for a wire of %d µm², nets are traced only if some wire is too small', async (length, count, leastRounds) => {
    const drawing = [box('gate cut', 0, 0, 1, 1), box('m1', 0, 0, length, 1), box('m1', 0, 2, length, 3)];
    const { violations, profile } = await checkTiled(planFor({ check: 'area', layer, min: 4 }), drawing);
    expect(violations).toHaveLength(count);
    expect(Math.min(profile.rounds, 3)).toBe(leastRounds);
  });

  test('keeps what the pixels say', async () => {
    const property = fc.asyncProperty(chips, tileSides, async (chip, side) => {
      const polygons = polygonsOfChip(chip);
      const netOf = netsWhen('m2', polygons);
      const expected = polygons.filter((one) => one.layer === 'm1' && netOf(one).some((it) => it.layer === 'gate'));
      const { violations } = await checkTiled(plan, drawChip(chip), side);
      expect(violations.map(({ bbox }) => bbox).sort()).toEqual(expected.map(({ pixels }) => extentOf(pixels)).sort());
    });
    await fc.assert(property);
  });

  test('the tiles leave no trace at any angle, also for a rule that looks around', async () => {
    const grown = planFor({ check: 'forbidden', layer }, { check: 'area', layer, min: 4 });
    await fc.assert(
      fc.asyncProperty(slantedChips, tileSides, async (drawing, side) => void (await checkTiled(grown, drawing, side))),
      { numRuns: Number(process.env.RUNS ?? 30) },
    );
  });
});

describe('distances by net', () => {
  const space = { check: 'space', layer: 'm1', min: 2 };
  const spaces = planFor({ ...space, net: 'same' }, { ...space, net: 'different' });
  const bridge = [box('via', 0, 8, 1, 9), box('via', 3.1, 8, 4, 9), box('m2', 0, 8, 4, 9)];
  const messagesOf = async (...drawing: Parameters<typeof checkTiled>[1][]) =>
    (await checkTiled(spaces, drawing, 1700)).violations.map(({ message }) => message);

  test.each([
    [2.999, true, ['The gap in m1 is 1.999 µm, needs 2 µm on one net.']],
    [2.999, false, ['The gap in m1 is 1.999 µm, needs 2 µm between different nets.']],
    [3, true, []],
    [3, false, []],
    [3.001, false, []],
  ])('a wire at %d, bridged %s', async (x, isBridged, messages) => {
    expect(await messagesOf(box('m1', 0, 0, 1, 9), box('m1', x, 0, 4, 9), isBridged ? bridge : [])).toEqual(messages);
  });

  test('slanted edges have their nets too', async () => {
    const wires = [polygon('m1', 0, 0, 0.7, 0, 1.3, 9, 0, 9), polygon('m1', 4, 0, 5, 0, 5, 9, 2.3, 9)];
    expect(await messagesOf(wires)).toEqual([expect.stringContaining('different nets')]);
    expect(await messagesOf(wires, bridge)).toEqual([expect.stringContaining('one net')]);
  });

  test('without a pair, no net is traced', async () => {
    expect((await checkTiled(spaces, [box('m1', 0, 0, 1, 9), bridge])).profile.rounds).toBe(1);
  });

  test.each([space, { ...space, check: 'separation', other: 'm2' }])(
    '$check sorts its pairs as the pixels do',
    async (rule) => {
      const plan = planFor(rule, { ...rule, net: 'same' }, { ...rule, net: 'different' });
      const property = fc.asyncProperty(chips, tileSides, async (chip, side) => {
        const polygons = polygonsOfChip(chip);
        const netOf = netsWhen('m2', polygons);
        const netAt = (layer: string, [x1, y1, x2, y2]: number[]) => {
          const [x, y] = [(x1 + x2) / 2 - Math.sign(y2 - y1) / 9, (y1 + y2) / 2 + Math.sign(x2 - x1) / 9];
          const holds = ([u, v]: number[]) => covers([[u, v, u + 1, v + 1]], [x, y]);
          return polygons.filter((one) => one.layer === layer && one.pixels.some(holds)).map(netOf)[0];
        };
        const { violations } = await checkTiled(plan, drawChip(chip), side);
        const [all, same, different] = ['0', '1', '2'].map((id) =>
          violations.flatMap(({ rule: own, marker }) => (own === id && marker.kind === 'edgePair' ? [marker] : [])),
        );
        const other = 'other' in rule ? rule.other : 'm1';
        const isSame = ({ first, second }: (typeof all)[0]) => netAt('m1', first) === netAt(other, second);
        expect(same).toEqual(all.filter(isSame));
        expect(different).toEqual(all.filter((pair) => !isSame(pair)));
      });
      await fc.assert(property, { numRuns: Number(process.env.RUNS ?? 40) });
    },
  );
});
