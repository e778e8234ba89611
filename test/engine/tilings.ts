// Runs small decks on drawings, whole and cut into tiny tiles.
import fc from 'fast-check';
import type { Plan } from '../../src/plan/plan';
import type { Findings } from '../../src/findings/model';
import { runPlan } from '../../src/findings/run-plan';
import { box, type Drawing, layoutOf, polygon } from '../rules/drawing';
import '../support/seed';

/** The findings, which must be the same in one tile and in squares of each of the sides. */
export async function checkTiled(plan: Plan, drawing: Drawing, ...tileSides: number[]): Promise<Findings> {
  const layout = layoutOf(drawing, plan);
  const run = (tileSide?: number) =>
    runPlan(layout, layout.topCells[0], plan, {
      rules: plan.rules,
      threads: 1,
      tileSide,
      cuts: tileSide ? 'needed' : undefined,
    });
  const whole = await run();
  for (const tileSide of tileSides) expect({ ...(await run(tileSide)), profile: whole.profile }).toEqual(whole);
  return whole;
}

/** x1, y1, x2, y2 in micrometres. */
export type Rectangle = [number, number, number, number];

/** With corners on whole micrometres, starting within `span` of the origin. */
export function rectangles(span: number, longest: number, maxLength: number): fc.Arbitrary<Rectangle[]> {
  const [start, side] = [fc.nat(span), fc.integer({ min: 1, max: longest })];
  const one = fc
    .tuple(start, start, side, side)
    .map(([x, y, width, height]): Rectangle => [x, y, x + width, y + height]);
  return fc.array(one, { maxLength, size: 'max' });
}

export const drawAll = (layer: string, list: Rectangle[]): Drawing => list.map((each) => box(layer, ...each));

/** Triangles at any angle, with corners on whole micrometres. */
export function triangles(layer: string, span: number, maxLength: number): fc.Arbitrary<Drawing> {
  const one = fc.array(fc.nat(span), { minLength: 6, maxLength: 6 }).map((corners) => polygon(layer, ...corners));
  return fc.array(one, { maxLength });
}

/** In database units. Whole micrometres put seams on the edges of `rectangles`, once the first seam is on one. */
export const tileSides = fc.oneof(fc.constantFrom(2000, 2002, 3000, 3002), fc.integer({ min: 1800, max: 7000 }));

/** A square micrometre, by its lower left corner. */
export type Pixel = [number, number];

export function pixelsOf(list: Rectangle[]): Pixel[] {
  const pixels = new Map<string, Pixel>();
  for (const [x1, y1, x2, y2] of list) {
    for (let x = x1; x < x2; x++) for (let y = y1; y < y2; y++) pixels.set(`${x} ${y}`, [x, y]);
  }
  return [...pixels.values()];
}

export const covers = (list: Rectangle[], [x, y]: Pixel) =>
  list.some(([x1, y1, x2, y2]) => x1 <= x && x < x2 && y1 <= y && y < y2);

export const areNear = (a: Pixel, b: Pixel) => Math.abs(a[0] - b[0]) <= 1 && Math.abs(a[1] - b[1]) <= 1;

/** The groups that chains of joined items make. */
export function groupsOf<Item>(items: Item[], areJoined: (a: Item, b: Item) => boolean): Item[][] {
  const left = new Set(items);
  const groups: Item[][] = [];
  for (const first of left) {
    const group = [first];
    left.delete(first);
    for (const item of group) for (const next of left) if (areJoined(item, next) && left.delete(next)) group.push(next);
    groups.push(group);
  }
  return groups;
}

export const polygonsIn = (list: Rectangle[]): Pixel[][] => groupsOf(pixelsOf(list), areNear);

export function extentOf(pixels: Pixel[]): Rectangle {
  const [xs, ys] = [0, 1].map((axis) => pixels.map((pixel) => pixel[axis]));
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs) + 1, Math.max(...ys) + 1];
}
