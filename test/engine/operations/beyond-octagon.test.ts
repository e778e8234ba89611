import fc from 'fast-check';
import { planOf, withRule } from '../../deck/support';
import { checkTiled, drawAll, rectangles, tileSides } from '../tilings';

test('a layer without a far-grown one is what their common part leaves of it', async () => {
  const near = { size: 'via', by: 4, corners: 'octagon' };
  const [direct, roundabout] = [{ not: ['met1', near] }, { xor: ['met1', { and: ['met1', near] }] }].map((layer) =>
    planOf(withRule({ check: 'forbidden', layer })),
  );
  await fc.assert(
    fc.asyncProperty(rectangles(12, 3, 5), rectangles(12, 3, 3), tileSides, async (wires, vias, side) => {
      const drawing = [drawAll('met1', wires), drawAll('via', vias)];
      const found = await Promise.all([checkTiled(direct, drawing, side), checkTiled(roundabout, drawing)]);
      const [ours, wanted] = found.map(({ violations }) => violations.map(({ marker }) => marker));
      expect(ours).toEqual(wanted);
    }),
    { numRuns: 25 },
  );
});
