// A gate of 0.01 µm² under a stack of equally small squares, the last of which is stretched to the limit.
import { atMost, box, type Cases, exemptIn, forEach, within } from '../harness';

const GATE_AREA = 0.01;
const DIODE_AREA = 0.01;
const SIDE = 0.1;

const STACK = [
  { layer: 'poly', max: 50, thickness: 0.18 },
  { layer: 'licon', max: 3 },
  { layer: 'li', max: 75, thickness: 0.1, withDiode: 450 * DIODE_AREA },
  { layer: 'mcon', max: 3, withDiode: 18 * DIODE_AREA },
  { layer: 'met1', max: 400, thickness: 0.35, withDiode: 400 * DIODE_AREA + 2200 },
  { layer: 'via', max: 6, withDiode: 36 * DIODE_AREA },
  { layer: 'met2', max: 400, thickness: 0.35, withDiode: 400 * DIODE_AREA + 2200 },
  { layer: 'via2', max: 6, withDiode: 36 * DIODE_AREA },
  { layer: 'met3', max: 400, thickness: 0.8, withDiode: 400 * DIODE_AREA + 2200 },
  { layer: 'via3', max: 6, withDiode: 36 * DIODE_AREA },
  { layer: 'met4', max: 400, thickness: 0.8, withDiode: 400 * DIODE_AREA + 2200 },
  { layer: 'via4', max: 6, withDiode: 36 * DIODE_AREA },
  { layer: 'met5', max: 400, thickness: 2, withDiode: 400 * DIODE_AREA + 2200 },
];

/** Its contact abuts the stack's on the left, and so joins its net. */
const contacted = (layer: string) => box(`${layer} licon`, -SIDE, 0, 0, SIDE);

export const antenna: Cases = forEach(STACK, ({ layer, max, thickness, withDiode }, index) => {
  const below = STACK.slice(0, index).map((each) => each.layer);
  const upTo = (ratio: number) => {
    const exposed = ratio * GATE_AREA;
    const length = thickness ? exposed / thickness / 2 - SIDE : exposed / SIDE;
    return atMost(Math.floor(length * 1000 + 1e-6) / 1000, (d) => [
      box(['diff', ...below].join(' '), 0, 0, SIDE, SIDE),
      box(layer, 0, 0, d, SIDE),
    ]);
  };
  const bare = layer === 'poly' ? upTo(max) : exemptIn(contacted('tap'), upTo(max));
  return { [`ar.${layer}.1`]: [bare, withDiode ? within(contacted('diff'), upTo(max + withDiode)) : []] };
});
