import { atLeast, atMost, box, breaks, type Cases, type Drawing, everywhere, exemptIn, forEach } from '../harness';
import { HAIR, passes, text, within } from '../harness';
import { METALS, VIAS } from './parts';

/** A gate of 0.01 µm². */
const gate = box('GatPoly Activ', -0.1, 0, 0, 0.1);

/** From the gate up to the top, each conductor as large as the gate. */
const stack = [gate, box(['GatPoly Cont', ...METALS, ...VIAS].join(' '), 0, 0, 0.1, 0.1)];

/** A diffusion of 0.4 µm by that length, which reaches the gate only through TopMetal2. */
const diode = (length: number, layers = '') => [
  box(`Activ ${layers}`, 0, 1, 0.4, 1 + length),
  box(['Cont', ...METALS, ...VIAS].join(' '), 0, 1, 0.1, 1.1),
  box('TopMetal2', 0, 0, 0.1, 1.1),
];

/** Lengthens a conductor of the stack until its area is that many times the gate's. */
const lengthened = (layer: string, ratio: number): Drawing => box(layer, 0, 0, ratio / 10, 0.1);

/** The stack adds 1 for each conductor below, and the way to the diode 10 on TopMetal2. The limit itself fails. */
function cumulative(layers: string[], index: number, limit: number, diodeLength: number) {
  const rest = limit - index - (layers[index] === 'TopMetal2' ? 10 : 0);
  const draw = (ratio: number) => [stack, diode(diodeLength), lengthened(layers[index], ratio)];
  return atMost(rest - 10 * HAIR, draw, 10 * HAIR);
}

const [TOO_SMALL, LARGE_ENOUGH] = [0.4, 0.401];

function ratios(layers: string[], bare: string, bareLimit: number, guarded: string, guardedLimit: number): Cases {
  return forEach(layers, (layer, index) => ({
    [`${bare}_${layer}`]: exemptIn(diode(LARGE_ENOUGH), cumulative(layers, index, bareLimit, TOO_SMALL)),
    [`${guarded}_${layer}`]: [
      cumulative(layers, index, guardedLimit, LARGE_ENOUGH),
      passes(stack, lengthened(layer, guardedLimit)),
    ],
  }));
}

function lateDiode(layers: string[], id: string, limit: number): Cases {
  const inTime = [box('Activ Cont', 0, -1, 0.1, -0.9), box('Metal1', 0, -1, 0.1, 0)];
  return forEach(layers, (layer, index) => ({
    [`${id}.late_${layer}`]: [
      cumulative(layers, index, limit, LARGE_ENOUGH),
      passes(stack, diode(TOO_SMALL), lengthened(layer, 2 * limit)),
      passes(stack, diode(LARGE_ENOUGH), lengthened(layer, 2 * limit), inTime),
    ],
  }));
}

const isolationBox = [everywhere('nBuLay'), text('TEXT', 'isolbox', 5, 5)];
const esdDevice = everywhere('Recog_esd');
const [nDiode, pDiode] = [box('Activ Recog_diode', 0, 0, 1, 1), box('Activ pSD Recog_diode', 0, 0, 1, 1)];

export const antenna: Cases = {
  'Ant.a': within(
    gate,
    atMost(200, (ratio) => lengthened('GatPoly', ratio), 10 * HAIR),
  ),
  'Ant.c': within(
    stack,
    atMost(20, (ratio) => lengthened('Cont', ratio), 10 * HAIR),
  ),
  ...ratios(METALS, 'Ant.b', 200, 'Ant.e', 20_000),
  ...ratios(VIAS, 'Ant.d', 20, 'Ant.f', 500),
  ...lateDiode(METALS.slice(0, -1), 'Ant.b', 200),
  ...lateDiode(VIAS, 'Ant.d', 20),
  'Ant.g': [
    ['Recog_diode', 'Recog_diode pSD NWell'].map((layers) =>
      within(
        stack,
        atLeast(0.4, (length) => diode(length, layers)),
      ),
    ),
    passes(diode(0.3, 'Recog_diode')),
    passes(stack, diode(0.3)),
  ],
  'Ant.h': [
    [esdDevice, isolationBox].map((marker) => exemptIn(marker, breaks(nDiode, everywhere('NWell')))),
    passes(nDiode, box('NWell', 1, 0, 2, 1)),
  ],
  'Ant.i': [esdDevice, everywhere('NWell'), everywhere('PWell_block')].map((marker) =>
    exemptIn(marker, breaks(pDiode)),
  ),
};
