import type { Layout } from '../../src/layout/model';
import { type ReadOptions, readLayout } from '../../src/layout/read';
import { findShapes } from '../../src/layout/scene/find';
import { buildScene } from '../../src/layout/scene/scene';
import { chooseTopCell } from '../../src/layout/top-cell';

const EVERYWHERE = { x1: -(2 ** 31), y1: -(2 ** 31), x2: 2 ** 31, y2: 2 ** 31 };

export const read = (content: Buffer | string, options: ReadOptions = {}) =>
  readLayout('chip', { bytes: Buffer.from(content), ...options });

export const topOf = (layout: Layout) => layout.cells[chooseTopCell(layout, undefined, 'chip')];

/** Every placed shape, sorted: a box as "x1 y1 x2 y2", a polygon as "x,y x,y ...". */
export function shapesOf(layout: Layout, layer = '1/0') {
  const texts: string[] = [];
  const scene = buildScene(layout, chooseTopCell(layout, undefined, 'chip'), [layer]);
  findShapes(scene, [0], EVERYWHERE, ({ points, bounds: { x1, y1, x2, y2 } }) => {
    texts.push(points ? points.join(' ').replace(/(\S+) (\S+)/g, '$1,$2') : `${x1} ${y1} ${x2} ${y2}`);
  });
  return texts.sort();
}

export const readShapes = async (content: Buffer | string, options?: ReadOptions) =>
  shapesOf(await read(content, options));

/** "x,y x,y ..." as pairs. */
export const points = (text: string) => text.split(' ').map((pair) => pair.split(',').map(Number) as [number, number]);

/** A polygon's corners in an order that does not depend on where it starts or which way it runs. */
export const corners = (text: string) => [...new Set(text.split(' '))].sort();
