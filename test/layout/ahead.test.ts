import { join } from 'node:path';
import { readLayout } from '../../src/layout/read';
import { SceneAhead } from '../../src/layout/scene/ahead';
import { latticesOf } from '../../src/layout/scene/lattice';
import { buildScene, type Scene } from '../../src/layout/scene/scene';

async function example() {
  const layout = await readLayout(join(__dirname, '../../layouts/ring-oscillator.xml'));
  const layers = [...new Set(layout.cells.flatMap(({ shapes }) => [...shapes.keys()]))].sort();
  const [top] = layout.topCells;
  return { layout, top, layers, expected: buildScene(layout, top, layers) };
}

test('a scene that is taken before any pause is whole', async () => {
  const { layout, top, layers, expected } = await example();
  expect(new SceneAhead(layout, top).take(layout, top, layers)).toEqual(expected);
});

test('a scene that was built in pauses is the same, and so are its lattices', async () => {
  const { layout, top, layers, expected } = await example();
  let ahead: SceneAhead | undefined;
  const built = await new Promise<Scene>((resolve) => (ahead = new SceneAhead(layout, top, resolve)));
  expect(ahead?.take(layout, top, layers)).toBe(built);
  expect(built).toEqual(expected);
  expect(latticesOf(built)).toEqual(latticesOf(expected));
});

test('it does not stand in for another scene', async () => {
  const { layout, top, layers } = await example();
  const ahead = new SceneAhead(layout, top);
  expect(ahead.take(layout, top, layers.slice(1))).toBeUndefined();
  expect(ahead.take(layout, top, layers.toReversed())).toBeUndefined();
  expect(ahead.take(layout, top - 1, layers)).toBeUndefined();
  expect(ahead.take({ ...layout }, top, layers)).toBeUndefined();
});
