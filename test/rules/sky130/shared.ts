import {
  atLeast,
  box,
  breaks,
  type Drawing,
  everywhere,
  exemptIn,
  listOf,
  passes,
  polygon,
  type Samples,
  within,
} from '../harness';

export const CORE = everywhere('areaid.ce');

export const outsideCore = (samples: Samples) => exemptIn(CORE, samples);

/** The rule holds only where these shapes are. */
export function onlyIn(marker: Drawing, samples: Samples): Samples {
  return [within(marker, samples), listOf(samples).map(({ drawing }) => passes(drawing))];
}

/** A square of that side, whole and with a corner cut out. */
export function rectangular(layer: string, side: number): Samples {
  const notched = polygon(
    layer,
    0,
    0,
    side,
    0,
    side,
    side - 0.005,
    side - 0.005,
    side - 0.005,
    side - 0.005,
    side,
    0,
    side,
  );
  return [passes(box(layer, 0, 0, side, side)), passes(box(layer, 0, 0, side, 2 * side)), breaks(notched)];
}

/** `outer` is flush with the cut's lower and upper sides. */
export function endEnclosure(cut: string, outer: string, min: number, side: number): Samples {
  return atLeast(min, (d) => [box(cut, 0, 0, side, side), box(outer, -min, 0, side + d, side)]);
}

/** A polygon whose sharpest corner has 45 or 90 degrees, and one a hair sharper. */
export function corner(layer: string, degrees: 45 | 90): Samples {
  return degrees === 45
    ? atLeast(1, (y) => polygon(layer, 0, 0, 1, 0, 1, y))
    : atLeast(0, (x) => polygon(layer, 0, 0, 1, 0, 1 - x, 1, 0, 1));
}
