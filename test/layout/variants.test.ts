import fc from 'fast-check';
import * as gds from '../support/gds';
import { corners, points, read, readShapes, shapesOf } from './reading';

const { array, box, cell, library, place } = gds;

function transform([x, y], { mirror, angle, magnification }, dx, dy) {
  const [cosine, sine] = [Math.cos, Math.sin].map((f) => magnification * f((angle * Math.PI) / 180));
  if (mirror) y = -y;
  return [cosine * x - sine * y + dx, sine * x + cosine * y + dy];
}

test('every vertex is rounded once, as in the flattened layout', async () => {
  const pose = fc.record({
    mirror: fc.boolean(),
    angle: fc.constantFrom(0, 90, 180, -90, 45, 17.5, 30),
    magnification: fc.constantFrom(1, 2, 0.5, 1.37),
  });
  const position = fc.constantFrom(-20001, -9000, 9000, 20001);
  const triangle = points('1,3 101,8 14,91');
  await fc.assert(
    fc.asyncProperty(pose, pose, position, position, async (inner, outer, x, y) => {
      // A turned and magnified cell is rounded where it is placed, before any plain placement above it.
      fc.pre(outer.magnification !== 1 || outer.angle % 90 !== 0);
      const file = library([
        cell('A', gds.polygon('1/0', triangle)),
        cell('B', array('A', 13, -7, { columns: 2, rows: 1, dx: 111, dy: 0 }, inner)),
        cell('TOP', place('B', x, y, outer)),
      ]);
      const round = (value) => Math.sign(value) * Math.round(Math.abs(value) + 1e-9);
      const flat = [13, 124].map((dx) =>
        triangle.map((p) =>
          transform(transform(p, inner, dx, -7), outer, x, y)
            .map(round)
            .join(),
        ),
      );
      expect((await readShapes(file)).map(corners).sort()).toEqual(flat.map((outline) => outline.sort()).sort());
    }),
  );
});

test('placements at one pose share a variant, which keeps the name, the texts and whole arrays', async () => {
  const twice = { magnification: 2, angle: 90 };
  const layout = await read(
    library([
      cell('A', box('1/0', 0, 0, 10, 5)),
      cell('B', gds.text('1/5', 'in', 3, 1), array('A', 0, 0, { columns: 2, rows: 1, dx: 20, dy: 0 })),
      cell('TOP', place('B', 0, 0, twice), place('B', 100, 0, twice)),
    ]),
  );
  const variants = layout.cells.filter(({ kind }) => kind === 'variant');
  expect(variants.map(({ name, placements }) => [name, placements.length])).toEqual([
    ['A', 0],
    ['B', 10],
  ]);
  expect(variants[1].labels.get('1/5')).toEqual([{ text: 'in', x: -2, y: 6 }]);
  expect(shapesOf(layout)).toEqual(['-10 0 0 20', '-10 40 0 60', '90 0 100 20', '90 40 100 60']);
});

const turnedArray = (count: number) =>
  library([
    cell('A', box('1/0', 0, 0, 10, 10)),
    cell('B', array('A', 0, 0, { columns: count, rows: count, dx: 20, dy: 20 })),
    cell('TOP', place('B', 0, 0, { angle: 45 })),
  ]);

test('in a large turned array the positions are rounded instead, with a warning', async () => {
  const layout = await read(turnedArray(300));
  expect(layout.cells).toHaveLength(5);
  expect(layout.warnings).toEqual([expect.stringMatching(/positions of placements were rounded/)]);
});

test('what would take too much memory, or pass 32 bits, is refused', async () => {
  await expect(read(turnedArray(30000))).rejects.toThrow(/^chip.*limit/);
  const huge = library([cell('A', box('1/0', 0, 0, 10, 10)), cell('TOP', place('A', 0, 0, { magnification: 1e9 }))]);
  await expect(read(huge)).rejects.toThrow(/^chip.*32 bits/);
});
