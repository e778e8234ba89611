import { atLeast, atMost, box, breaks, type Cases, enclosure, everywhere, exactly, exemptIn } from '../harness';
import { forEach, type Layers, passes, separation, space, text, width, within } from '../harness';
import { bipolar } from './devices';
import { diagonalWidth, longSide } from './parts';

const awayFrom = (layer: string, others: string[], min: number) => others.map((other) => separation(layer, other, min));

function channel(doping: Layers) {
  const transistor = (length: number) => [box(`Activ ${doping}`, -1, 0, 1, 1), box('GatPoly', 0, -1, length, 2)];
  const narrow = passes(box(`Activ ${doping}`, -1, 0, 1, 0.1), box('GatPoly', 0, -1, 0.2, 2));
  return [exemptIn(everywhere('ThickGateOx'), atLeast(0.13, transistor)), narrow];
}

/** Its well covers any sample. */
const varactor = [everywhere('NWell'), box('nBuLay Activ GatPoly', 9, 9, 10, 10), text('TEXT', 'SVaricap', 9.5, 9.5)];

const bars = (gap: number, length: number) => [box('Cont', -0.16, 0, 0, 9), box('Cont', gap, 0, gap + 0.16, length)];
const barUnderMetal = (reach: number) => [box('Cont', 0, 0, 0.16, 1), box('Metal1', -1, -1, 0.16 + reach, 2)];

export const frontEnd: Cases = {
  'Act.a': width('Activ', 0.15),
  'Act.b': [space('Activ', 0.21), space('Activ_filler', 0.21)],

  'AFil.c': awayFrom('Activ_filler', ['Cont', 'GatPoly'], 1.1),
  'AFil.c1': separation('Activ_filler', 'Activ', 0.42),
  'AFil.d': awayFrom('Activ_filler', ['NWell', 'nBuLay'], 1),
  'AFil.d.NWell': enclosure('Activ_filler', 'NWell', 1),
  'AFil.d.nBuLay': enclosure('Activ_filler', 'nBuLay', 1),
  'AFil.e': separation('Activ_filler', 'TRANS', 1),
  'AFil.j': within(everywhere('PWell_block'), enclosure('Activ_filler', 'nSD_block', 0.25)),
  'AFil.j.SalBlock': within(everywhere('PWell_block'), enclosure('Activ_filler', 'SalBlock', 0.25)),

  'TGO.f': width('ThickGateOx', 0.86),

  'Gat.a': width('GatPoly', 0.13),
  'Gat.a1': channel(''),
  'Gat.a2': channel('pSD NWell'),
  'Gat.b': space('GatPoly', 0.18),
  'Gat.d': separation('GatPoly', 'Activ', 0.07),
  'Gat.g': diagonalWidth('GatPoly', 0.16, 0.39),

  'GFil.d': awayFrom('GatPoly_filler', ['Activ', 'GatPoly', 'Cont', 'pSD', 'nSD_block', 'SalBlock'], 1.1),
  'GFil.e': awayFrom('GatPoly_filler', ['NWell', 'nBuLay'], 1.1),
  'GFil.i': longSide('GatPoly_nofill', 400),

  'pSD.c1': ['EdgeSeal', 'NWell'].map((marker) => exemptIn(everywhere(marker), enclosure('Activ', 'pSD', 0.03))),

  'Cnt.a': [
    exemptIn(
      everywhere('EdgeSeal'),
      exactly(0.16, (side) => box('Cont', 0, 0, side, side)),
    ),
    passes(box('Cont', 0, 0, 0.16, 0.34)),
  ],
  'Cnt.b': space('Cont', 0.18, 0.16),
  'Cnt.c': [
    [everywhere('DigiBnd'), everywhere('SRAM'), varactor].map((marker) =>
      exemptIn(marker, enclosure('Cont', 'Activ', 0.07)),
    ),
    enclosure('Cont', 'Activ_mask', 0.07),
  ],
  'Cnt.c.digibnd': within(everywhere('DigiBnd'), exemptIn(everywhere('SRAM'), enclosure('Cont', 'Activ', 0.05))),
  'Cnt.c.SRAM': within(everywhere('SRAM'), enclosure('Cont', 'Activ', 0.006)),
  'Cnt.d': enclosure('Cont', 'GatPoly', 0.07),
  'Cnt.e': exemptIn(varactor, separation('Cont GatPoly', 'Activ', 0.14)),
  'Cnt.g1': exemptIn(varactor, separation('Cont Activ', 'pSD', 0.09)),
  'Cnt.g2': exemptIn(varactor, enclosure('Cont Activ', 'pSD', 0.09)),

  'CntB.b1': [atLeast(0.36, (gap) => bars(gap, 6)), atMost(5, (length) => bars(0.3, length))],
  'CntB.h1': [
    exemptIn(bipolar('npn13G2', 'EmWind Activ_mask nSD_block'), atLeast(0.05, barUnderMetal)),
    breaks(bipolar('npn13G2L', 'EmWind Activ'), barUnderMetal(0.02)),
  ],

  ...forEach(Object.entries({ a: 'Activ', b: 'GatPoly' }), ([rule, layer]) => ({
    [`Pin.${rule}`]: enclosure(`${layer}_pin`, layer, 0),
  })),
};
