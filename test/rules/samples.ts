// Layouts that break a rule or just pass it. Limits are typed from the foundry's tables, never read from the deck.
import { box, type Drawing, type Layers, polygon, ring } from './drawing';

export interface Sample {
  verdict: 'breaks' | 'passes';
  drawing: Drawing;
}

export type Samples = Sample | Samples[];

/** One database unit. */
export const HAIR = 0.001;

export const listOf = (samples: Samples): Sample[] => (Array.isArray(samples) ? samples.flatMap(listOf) : [samples]);

export const breaks = (...drawing: Drawing[]): Samples => ({ verdict: 'breaks', drawing });
export const passes = (...drawing: Drawing[]): Samples => ({ verdict: 'passes', drawing });

type Draw = (value: number) => Drawing;

export const atLeast = (min: number, draw: Draw, step = HAIR): Samples => [passes(draw(min)), breaks(draw(min - step))];
export const atMost = (max: number, draw: Draw, step = HAIR): Samples => [passes(draw(max)), breaks(draw(max + step))];
export const exactly = (value: number, draw: Draw): Samples => [atLeast(value, draw), breaks(draw(value + HAIR))];

/** The same samples, each with these shapes added. */
export function within(background: Drawing, samples: Samples): Samples {
  return listOf(samples).map(({ verdict, drawing }) => ({ verdict, drawing: [background, drawing] }));
}

/** The samples, and for each that breaks the rule a copy that passes because these shapes exempt it. */
export function exemptIn(marker: Drawing, samples: Samples): Samples {
  const broken = listOf(samples).filter(({ verdict }) => verdict === 'breaks');
  return [samples, broken.map(({ drawing }) => passes(marker, drawing))];
}

/** Covers any of the samples below. */
export const everywhere = (layers: Layers): Drawing => box(layers, -30, -30, 30, 30);

export const width = (layers: Layers, min: number): Samples => atLeast(min, (d) => box(layers, 0, 0, d, 3 * min));

/** Two squares of that side. */
export function separation(first: Layers, second: Layers, min: number, side = 1): Samples {
  return atLeast(min, (d) => [box(first, -side, 0, 0, side), box(second, d, 0, d + side, side)]);
}

export const space = (layers: Layers, min: number, side = 1): Samples => separation(layers, layers, min, side);

/** A square of that side; `outer` falls short on its right. */
export function enclosure(inner: Layers, outer: Layers, min: number, side = 1): Samples {
  return atLeast(min, (d) => [box(inner, 0, 0, side, side), box(outer, -min, -min, side + d, side + min)]);
}

export const containment = (inner: Layers, outer: Layers): Samples => enclosure(inner, outer, 0);

export function overlap(first: Layers, second: Layers): Samples {
  return atLeast(0, (d) => [box(first, -1, 0, 0, 1), box(second, d, 0, 1, 1)]);
}

/** A rectangle of that height. `min` over the height must be whole database units. */
export function area(layers: Layers, min: number, height = 0.1): Samples {
  return atLeast(min / height, (d) => box(layers, 0, 0, d, height));
}

export function holeArea(layers: Layers, min: number, height = 0.1): Samples {
  return atLeast(min / height, (d) => ring(layers, 0, 0, d, height, 1));
}

export const cut = (layers: Layers, side: number): Samples => exactly(side, (d) => box(layers, 0, 0, d, side));

export const grid = (layers: Layers, step: number): Samples => exactly(1 + step, (d) => box(layers, 0, 0, d, 1));

export function angle(layers: Layers, multipleOf: 45 | 90): Samples {
  return exactly(multipleOf === 45 ? 2 : 1, (x) => polygon(layers, 0, 0, x, 0, 1, 1, 0, 1));
}

/** It passes with the same shape on a layer that is allowed. */
export function forbidden(layers: Layers, allowed: Layers): Samples {
  return [breaks(box(layers, 0, 0, 1, 1)), passes(box(allowed, 0, 0, 1, 1))];
}
