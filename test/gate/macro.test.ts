// Waivers and baselines on the real engine's violations: neither may hide what an edit broke.
import { join } from 'node:path';
import fc from 'fast-check';
import { check, type CheckOptions, type ReportViolation } from '../../src';
import { cell, layout, project } from '../cli/run';

const deck = {
  layers: { met: '1/0', via: '2/0', block: '3/0', free: { not: ['met', 'block'] } },
  rules: [
    { id: 'width', check: 'width', layer: 'met', min: 3 },
    { id: 'space', check: 'space', layer: 'met', min: 2 },
    { id: 'area', check: 'area', layer: 'met', min: 40 },
    { id: 'hole', check: 'holeArea', layer: 'met', min: 9 },
    { id: 'cut', check: 'cut', layer: 'via', size: 2 },
    { id: 'enclosure', check: 'enclosure', layer: 'via', other: 'met', min: 2 },
    { id: 'separation', check: 'separation', layer: 'via', other: 'block', min: 2 },
    { id: 'overlap', check: 'overlap', layer: 'met', other: 'block' },
    { id: 'free.width', check: 'width', layer: 'free', min: 2 },
  ],
};
const waivers = { version: 1, waivers: [{ rules: ['*'], cells: ['MACRO'], reason: 'Agreed' }] };
const { cwd, write } = project({ 'deck.json': deck, 'waivers.json': waivers });
const at = (name: string) => join(cwd, name);

const box = (layer: string, x1: number, y1: number, x2: number, y2: number) =>
  `<rect layer="${layer}" x1="${x1}" y1="${y1}" x2="${x2}" y2="${y2}"/>`;
const [place, side] = [fc.integer({ min: 0, max: 9 }), fc.integer({ min: 1, max: 7 })];
const rect = fc
  .tuple(fc.constantFrom('met', 'met', 'via', 'block'), place, place, side, side)
  .map(([layer, x, y, width, height]) => box(layer, x, y, x + width, y + height));
const macro = fc.array(rect, { minLength: 1, maxLength: 6 });

function checkChip(shapes: string[], top: string[], options: CheckOptions = {}) {
  write({ 'chip.xml': layout(cell('MACRO', ...shapes), cell('TOP', ...top)) });
  return check({ layout: at('chip.xml'), rules: at('deck.json'), threads: 1, ...options });
}

const PLAIN = '<instance cell="MACRO"/>';

/** Both edges of the violation are the macro's, but the material between them is the wire's. */
const MADE_BY_THE_WIRE: [string[], string][] = [
  [[box('block', 9, 3, 14, 7), box('block', 9, 8, 10, 10)], box('met', 8, 2, 13, 9)],
  [[box('met', 5, 3, 6, 4), box('met', 0, 5, 6, 9)], box('met', 1, 4, 7, 5)],
  [[box('via', 3, 7, 4, 11), box('met', 5, 8, 6, 12)], box('met', 2, 6, 5, 13)],
];

test('a cell waiver covers all that the cell has alone, and nothing that a shape over it adds', async () => {
  const isWithin = (inner: ReportViolation) => (outer: ReportViolation) =>
    inner.rule === outer.rule &&
    inner.bbox.every((value, i) => (i < 2 ? value >= outer.bbox[i] : value <= outer.bbox[i]));
  await fc.assert(
    fc.asyncProperty(macro, rect, async (shapes, wire) => {
      const options = { waivers: at('waivers.json') };
      const alone = await checkChip(shapes, [PLAIN], options);
      expect(alone.status).toBe('passed');
      const { violations } = await checkChip(shapes, [PLAIN, wire], options);
      const hidden = violations.filter((found) => found.waived && !alone.violations.some(isWithin(found)));
      expect(hidden).toEqual([]);
    }),
    { numRuns: 30, examples: MADE_BY_THE_WIRE },
  );
});

test('a cell that is moved, turned and mirrored has nothing new, and a second copy has as much again', async () => {
  await fc.assert(
    fc.asyncProperty(macro, fc.constantFrom(0, 90, 180, 270), fc.boolean(), async (shapes, rotate, mirror) => {
      const moved = `<instance cell="MACRO" x="100.003" y="-7.1" rotate="${rotate}" mirror="${mirror}"/>`;
      const { total } = (await checkChip(shapes, [PLAIN], { outputs: { json: at('base.json') } })).counts;
      const options = { baseline: at('base.json') };
      expect((await checkChip(shapes, [moved], options)).counts).toMatchObject({ known: total, errors: 0, fixed: 0 });
      expect((await checkChip(shapes, [moved, PLAIN], options)).counts).toMatchObject({ known: total, errors: total });
    }),
    { numRuns: 10 },
  );
});
