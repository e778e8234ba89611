import { atLeast, atMost, box, breaks, type Cases, containment, cut, enclosure, everywhere } from '../harness';
import { exemptIn, forEach, overlap, passes, ring, separation, space, width, within } from '../harness';
import { bipolar } from './devices';
import { diagonalSpace, diagonalWidth, longSide, METALS, short, wideSpace } from './parts';

const inSealRing = everywhere('EdgeSeal');
const sealRingAround = ring('EdgeSeal', -500, -500, 500, 500, 4);

function thinMetal(n: number): Cases {
  const [metal, filler, isFirst] = [`Metal${n}`, `Metal${n}_filler`, n === 1];
  return {
    [`M${n}.a`]: width(metal, isFirst ? 0.16 : 0.2),
    [`M${n}.b`]: [metal, filler].map((layer) => space(layer, isFirst ? 0.18 : 0.21)),
    [`M${n}.e`]: [
      isFirst ? wideSpace(metal, 0.22, 0.3, 1) : wideSpace(metal, 0.24, 0.39, 1),
      breaks(box(metal, -2, 0, 0, 2), box(metal, 0.21, 0, 2, 2)),
      breaks(ring(metal, 0, 0, 0.21, 5, 1)),
      // A thin line that is wide for only a short stretch.
      passes(box(metal, -0.2, 0, 0, 5), box(metal, -0.8, 2, 0, 2.8), box(metal, 0.21, 0, 0.41, 5)),
    ],
    [`M${n}.f`]: [wideSpace(metal, 0.6, 10, 10), breaks(ring(metal, 0, 0, 0.5, 12, 11))],
    [`M${n}.g`]: diagonalWidth(metal, isFirst ? 0.2 : 0.24, 0.5),
    [`M${n}.i`]: diagonalSpace(metal, isFirst ? 0.22 : 0.24),
    [`M${n}Fil.a2`]: longSide(filler, 5),
    [`M${n}Fil.c`]: separation(filler, metal, 0.42),
  };
}

function topMetal(n: number): Cases {
  const [metal, filler, min] = [`TopMetal${n}`, `TopMetal${n}_filler`, n === 1 ? 1.64 : 2];
  return {
    [`TM${n}.a`]: width(metal, min),
    [`TM${n}.b`]: space(metal, min),
    [`TM${n}Fil.a1`]: longSide(filler, 10),
    [`TM${n}Fil.c`]: separation(filler, metal, 3),
  };
}

export const backEnd: Cases = {
  ...forEach([1, 2, 3, 4, 5], thinMetal),
  ...forEach([1, 2], topMetal),
  'TM2.bR': [
    exemptIn(box('IND', -20, 0, 20, 200), wideSpace('TopMetal2', 5, 5, 50)),
    breaks(ring('TopMetal2', 0, 0, 4, 60, 6)),
  ],

  ...forEach([1, 2, 3, 4], (n) => ({
    [`V${n}.a`]: exemptIn(inSealRing, cut(`Via${n}`, 0.19)),
    [`V${n}.b`]: exemptIn(inSealRing, space(`Via${n}`, 0.22)),
    [`V${n}.c`]: enclosure(`Via${n}`, `Metal${n}`, n === 1 ? 0.01 : 0.005),
  })),
  'V1.a': [inSealRing, bipolar('npn13G2L', 'EmWind Activ')].map((marker) => exemptIn(marker, cut('Via1', 0.19))),
  'TV1.a': exemptIn(inSealRing, cut('TopVia1', 0.42)),
  'TV1.b': space('TopVia1', 0.42),
  'TV1.c': enclosure('TopVia1', 'Metal5', 0.1),
  'TV1.d': enclosure('TopVia1', 'TopMetal1', 0.42),
  'TV2.a': exemptIn(inSealRing, cut('TopVia2', 0.9)),
  'TV2.b': space('TopVia2', 1.06),
  'TV2.c': enclosure('TopVia2', 'TopMetal1', 0.5),
  'TV2.d': enclosure('TopVia2', 'TopMetal2', 0.5),

  'Pas.a': width('Passiv', 2.1),
  'Pas.b': space('Passiv', 3.5),
  'Pas.c': [
    within(sealRingAround, [enclosure('Passiv', 'TopMetal2', 2.1), breaks(box('Passiv', 0, 0, 5, 5))]),
    passes(box('Passiv', 0, 0, 5, 5)),
  ],

  ...forEach(METALS, (metal) => ({ [`Slt.e1_${short(metal)}`]: overlap(`${metal}_slit`, 'MIM') })),
  ...forEach(['e', 'f_M2', 'f_M3', 'f_M4', 'f_M5', 'g', 'h'], (rule, index) => ({
    [`Pin.${rule}`]: containment(`${METALS[index]}_pin`, METALS[index]),
  })),

  'LBE.a': width('LBE', 100),
  'LBE.b': longSide('LBE', 1500),
  'LBE.b1': atMost(500, (side) => box('LBE', 0, 0, 500, side)),
  'LBE.c': space('LBE', 100, 100),
  'LBE.d': within(sealRingAround, [
    atLeast(150, (gap) => box('LBE', 0, 0, 500 - gap, 100)),
    passes(box('LBE', 510, 0, 610, 100)),
  ]),
  'LBE.h': [breaks(ring('LBE', 0, 0, 100, 100, 100)), passes(box('LBE', 0, 0, 300, 100), box('LBE', 0, 0, 100, 300))],
};
