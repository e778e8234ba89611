// Layouts in database units, with placements of every kind.
import type { Plan } from '../../src/plan/plan';
import { runPlan, type RunOptions } from '../../src/findings/run-plan';
import type { Cell, Layout, Shapes } from '../../src/layout/model';
import { planOf } from '../deck/support';
import type { Ring } from '../geometry/region/wedges';

/** So coarse that tiles look only a few units ahead, and must ask each other often. */
export const DBU = 0.25;
const NUMBERS = { a: '1/0', b: '2/0', c: '3/0' };

export type Content = Partial<Record<keyof typeof NUMBERS, Ring[]>>;

export interface Placed {
  cell: number;
  orientation?: number;
  x?: number;
  y?: number;
  /** Columns, rows, and the steps in x and y. */
  array?: [number, number, number, number];
}

export interface Sketch extends Content {
  name?: string;
  placed?: Placed[];
}

const isBox = (r: Ring) =>
  r.length === 8 && r[0] < r[2] && r[1] < r[5] && [r[3], r[4], r[6], r[7]].join() === [r[1], r[2], r[0], r[5]].join();

function shapesOf(rings: Ring[]): Shapes {
  const polygons = rings.filter((ring) => !isBox(ring));
  let vertices = 0;
  return {
    boxes: Int32Array.from(rings.filter(isBox).flatMap((ring) => [ring[0], ring[1], ring[4], ring[5]])),
    points: Int32Array.from(polygons.flat()),
    polygonStarts: Int32Array.from([0, ...polygons.map((ring) => (vertices += ring.length / 2))]),
  };
}

/** Children first; the last is the top cell. */
export function layoutFrom(...sketches: Sketch[]): Layout {
  const cells = sketches.map((sketch, i): Cell => {
    const layers = Object.entries(NUMBERS) as [keyof Content, string][];
    const shapes = new Map(layers.map(([name, number]) => [number, shapesOf(sketch[name] ?? [])]));
    const records = (sketch.placed ?? []).flatMap(({ cell, orientation = 0, x = 0, y = 0, array = [1, 1, 0, 0] }) => {
      return [cell, orientation, x, y, array[0], array[1], array[2], 0, 0, array[3]];
    });
    const name = sketch.name ?? `C${i}`;
    return {
      name,
      kind: 'drawn',
      shapes,
      labels: new Map(),
      layersInFile: [...shapes.keys()],
      placements: Int32Array.from(records),
    };
  });
  return { dbu: DBU, format: 'gds', cells, topCells: [cells.length - 1], missingCells: [], warnings: [] };
}

/** Mirrored in the x axis, turned, then moved. */
export function transformed(ring: Ring, { orientation = 0, x = 0, y = 0 }: Omit<Placed, 'cell'>): Ring {
  return ring.flatMap((value, at) => {
    if (at % 2 === 1) return [];
    let [u, v] = [value, orientation & 4 ? -ring[at + 1] : ring[at + 1]];
    for (let turn = 0; turn < (orientation & 3); turn++) [u, v] = [-v, u];
    return [u + x + 0, v + y + 0];
  });
}

export function flattened(sketches: Sketch[], cell = sketches.length - 1): Required<Content> {
  const { a = [], b = [], c = [], placed = [] } = sketches[cell];
  const flat = { a: [...a], b: [...b], c: [...c] };
  for (const { cell: child, orientation, x = 0, y = 0, array: [columns, rows, dx, dy] = [1, 1, 0, 0] } of placed) {
    const inner = flattened(sketches, child);
    for (let i = 0; i < columns * rows; i++) {
      const pose = { orientation, x: x + dx * (i % columns), y: y + dy * Math.floor(i / columns) };
      for (const name of ['a', 'b', 'c'] as const)
        flat[name].push(...inner[name].map((ring) => transformed(ring, pose)));
    }
  }
  return flat;
}

/** A deck on the layers a, b and c. Rules without an id are numbered. */
export const deckOf = (...rules: object[]): Plan =>
  planOf({ layers: NUMBERS, rules: rules.map((rule, i) => ({ id: `r${i}`, ...rule })) });

export const check = (layout: Layout, plan: Plan, options: Partial<RunOptions> = {}) =>
  runPlan(layout, layout.topCells[0], plan, { rules: plan.rules, threads: 1, ...options });

/** One rule of each core check, with limits of a few units. */
export const CORE_RULES = [
  { check: 'width', layer: 'a', min: 5 * DBU },
  { check: 'space', layer: 'a', min: 4.5 * DBU },
  { check: 'space', layer: 'a', min: 7 * DBU, widerThan: 8 * DBU },
  { check: 'separation', layer: 'a', other: 'b', min: 4 * DBU },
  { check: 'enclosure', layer: 'b', other: 'a', min: 4 * DBU },
  { check: 'endEnclosure', layer: 'b', other: 'a', min: 4 * DBU },
  { check: 'overlap', layer: 'a', other: 'b' },
  { check: 'area', layer: { not: ['a', 'b'] }, min: 40 * DBU * DBU },
  { check: 'holeArea', layer: { xor: ['a', 'b'] }, min: 60 * DBU * DBU },
  { check: 'cut', layer: 'b', size: 6 * DBU },
  { check: 'angle', layer: 'a', multipleOf: 90 },
  { check: 'forbidden', layer: { notInteracting: ['a', 'b'] } },
];
