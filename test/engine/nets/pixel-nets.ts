// Nets by brute force, on whole micrometres.
import fc from 'fast-check';
import { areNear, drawAll, groupsOf, type Pixel, polygonsIn, type Rectangle, rectangles, triangles } from '../tilings';

export const LAYERS = { gate: '1/0', diode: '2/0', cut: '3/0', m1: '4/0', via: '5/0', m2: '6/0' };
export type Name = keyof typeof LAYERS;
export const NAMES = Object.keys(LAYERS) as Name[];

const LINKS = ['gate cut', 'diode cut', 'cut m1', 'm1 via', 'via m2'];

export const NETS = {
  wiring: {
    connect: LINKS.map((link) => link.split(' ')),
    labels: { m1: '4/5', m2: '6/5' },
    thickness: { m1: 0.5, m2: 2 },
  },
};

export type Chip = Record<Name, Rectangle[]>;

export const chips: fc.Arbitrary<Chip> = fc.record({
  gate: rectangles(12, 2, 7),
  diode: rectangles(12, 2, 4),
  cut: rectangles(12, 2, 12),
  m1: rectangles(12, 4, 8),
  via: rectangles(12, 1, 10),
  m2: rectangles(12, 6, 4),
});

export const drawChip = (chip: Chip) => NAMES.map((name) => drawAll(name, chip[name]));

/** Boxes with some polygons at any angle among them. */
export const slantedChips = fc.tuple(chips.map(drawChip), ...NAMES.map((name) => triangles(name, 13, 1)));

export interface PixelPolygon {
  layer: Name;
  pixels: Pixel[];
}

export const polygonsOfChip = (chip: Chip): PixelPolygon[] =>
  NAMES.flatMap((layer) => polygonsIn(chip[layer]).map((pixels) => ({ layer, pixels })));

/** The net of each polygon, when `last` is made. */
export function netsWhen(last: Name, polygons: PixelPolygon[]): (polygon: PixelPolygon) => PixelPolygon[] {
  const links = LINKS.slice(0, LINKS.findLastIndex((link) => link.endsWith(last)) + 1);
  const nets = groupsOf(
    polygons,
    (a, b) =>
      (links.includes(`${a.layer} ${b.layer}`) || links.includes(`${b.layer} ${a.layer}`)) &&
      a.pixels.some((own) => b.pixels.some((other) => areNear(own, other))),
  );
  return (polygon) => nets.find((net) => net.includes(polygon)) ?? [];
}

export const pixelsOn = (net: PixelPolygon[], layer: Name): Pixel[] =>
  net.flatMap((polygon) => (polygon.layer === layer ? polygon.pixels : []));

export function perimeterOf(pixels: Pixel[]): number {
  const pairs = pixels.flatMap(([x, y]) => pixels.filter(([u, v]) => Math.abs(x - u) + Math.abs(y - v) === 1));
  return 4 * pixels.length - pairs.length;
}
