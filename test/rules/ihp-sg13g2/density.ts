import { atLeast, atMost, box, breaks, type Cases, forEach, passes, within } from '../harness';
import { METALS, short } from './parts';

const STEP = 0.01;

/** Covers that many per cent of a chip of 100 by 100 µm. */
const covering = (layer: string) => (percent: number) => [
  box('EdgeSeal_boundary', 0, 0, 100, 100),
  box(layer, 0, 0, percent, 100),
];

const globalMin = (layer: string, min: number) => atLeast(min, covering(layer), STEP);
const globalMax = (layer: string, max: number) => atMost(max, covering(layer), STEP);

/** On a chip of 1000 by 800 µm, covers that many per cent of the window that ends at the right edge. */
const coveringLastWindow = (layer: string) => (percent: number) => [
  box('EdgeSeal_boundary', 0, 0, 1000, 800),
  box(layer, 0, 0, 200, 400),
  box(layer, 200, 0, 1000, 8 * percent),
];

const localMin = (layer: string, min: number) => atLeast(min, coveringLastWindow(layer), STEP);
const localMax = (layer: string, max: number) => atMost(max, coveringLastWindow(layer), STEP);

function slits(metal: string) {
  const plate = (side: number, slitLength: number) => [
    box(metal, 0, 0, side, 50),
    box(`${metal}_slit`, 5, 5, 10, 5 + slitLength),
  ];
  return [
    atLeast(30, (length) => plate(50, length)),
    atMost(35, (side) => plate(side, 3), 0.005),
    passes(box(metal, 0, 0, 50, 50), box(`${metal}_slit`, 90, 0, 91, 1)),
  ];
}

export const density: Cases = {
  'AFil.g': [
    ['Activ', 'Activ_filler', 'Activ_mask'].map((layer) => globalMin(layer, 35)),
    breaks(box('EdgeSeal_boundary', 0, 0, 100, 100)),
    // The chip is prBoundary if there is one, and all that is drawn if there is no boundary at all.
    within(box('prBoundary', 0, 0, 50, 100), atLeast(17.5, covering('Activ'), STEP)),
    atLeast(35, (percent) => [box('Activ', 0, 0, percent, 100), box('Metal5', 99, 99, 100, 100)], STEP),
  ],
  'AFil.g1': globalMax('Activ', 55),
  'AFil.g2': localMin('Activ', 25),
  'AFil.g3': localMax('Activ', 65),
  'GFil.g': [globalMin('GatPoly', 15), globalMin('GatPoly_filler', 15)],
  ...forEach([1, 2, 3, 4, 5], (n) => ({
    [`M${n}.j`]: [globalMin(`Metal${n}`, 35), globalMin(`Metal${n}_filler`, 35)],
    [`M${n}.k`]: [globalMax(`Metal${n}`, 60), passes(covering(`Metal${n}`)(61), covering(`Metal${n}_slit`)(1))],
    [`M${n}Fil.h`]: localMin(`Metal${n}`, 25),
    [`M${n}Fil.k`]: localMax(`Metal${n}_filler`, 75),
  })),
  ...forEach([1, 2], (n) => ({
    [`TM${n}.c`]: globalMin(`TopMetal${n}`, 25),
    [`TM${n}.d`]: globalMax(`TopMetal${n}`, 70),
  })),
  'LBE.i': globalMax('LBE', 20),
  ...forEach(METALS, (metal) => ({ [`Slt.i_${short(metal)}`]: slits(metal) })),
};
