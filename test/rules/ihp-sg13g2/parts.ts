import { atLeast, atMost, box, type Drawing, type Layers, passes, polygon, ring, type Samples } from '../harness';

export const METALS = ['Metal1', 'Metal2', 'Metal3', 'Metal4', 'Metal5', 'TopMetal1', 'TopMetal2'];
export const VIAS = ['Via1', 'Via2', 'Via3', 'Via4', 'TopVia1', 'TopVia2'];

/** As in rule ids: M1, TM2. */
export const short = (metal: string) => metal.replace(/[a-z]/g, '');

/** Around the origin, with a vertex on each axis. */
export function circle(layers: Layers, diameter: number): Drawing {
  const turns = Array.from({ length: 64 }, (_, index) => (index * Math.PI) / 32);
  return polygon(layers, ...turns.flatMap((turn) => [Math.cos(turn), Math.sin(turn)].map((v) => (v * diameter) / 2)));
}

/** Around the origin; its corners are cut back by `dx` and `dy`. */
export function octagon(layers: Layers, side: number, dx: number, dy = dx): Drawing {
  const [r, x, y] = [side / 2, side / 2 - dx, side / 2 - dy];
  return polygon(layers, r, -y, r, y, x, r, -x, r, -r, y, -r, -y, -x, -r, x, -r);
}

/** The least whole number of nanometres in x that makes a diagonal distance of `length`. */
const diagonalOffset = (length: number) => Math.ceil(length * Math.SQRT2 * 1000) / 1000;

const slantedBar = (layers: Layers, x: number, dx: number, rise: number) =>
  polygon(layers, x, 0, x + dx, 0, x + dx + rise, rise, x + rise, rise);

/** The width of a diagonal bar, which counts only if it is longer than `longerThan`. */
export function diagonalWidth(layer: string, min: number, longerThan: number): Samples {
  const rise = Math.floor((longerThan / Math.SQRT2) * 1000) / 1000;
  return [
    atLeast(diagonalOffset(min), (dx) => slantedBar(layer, 0, dx, 2)),
    atMost(rise, (height) => slantedBar(layer, 0, 0.2, height)),
  ];
}

export function diagonalSpace(layer: string, min: number): Samples {
  return [
    atLeast(diagonalOffset(min), (dx) => [slantedBar(layer, -1, 1, 2), slantedBar(layer, dx, 1, 2)]),
    atLeast(diagonalOffset(min), (dx) => [slantedBar(layer, -1, 1, 2), box(layer, 1 + dx, 0, 3, 1)]),
    passes(box(layer, -1, 0, 0, 1), box(layer, 0.1, 0, 1, 1)),
  ];
}

/** The space from a line wider than `wide` to one that runs beside it for more than `run`. */
export function wideSpace(layer: string, min: number, wide: number, run: number): Samples {
  const lines = (width: number, gap: number, length: number) => [
    box(layer, -width, 0, 0, 3 * run),
    box(layer, gap, 0, gap + 0.2, length),
  ];
  return [
    atLeast(min, (gap) => lines(2 * wide, gap, 2 * run)),
    atMost(wide, (width) => lines(width, min - 0.01, 2 * run), 0.005),
    atMost(run, (length) => lines(2 * wide, min - 0.01, length)),
  ];
}

export const longSide = (layer: string, max: number): Samples => atMost(max, (d) => box(layer, 0, 0, 1, d));

export const tieRing = (reach: number): Drawing => ring('Activ pSD', -reach, -reach, reach, reach, 0.5);
