// Cuts, metals, capacitors and what lies above them.
import {
  area,
  atLeast,
  atMost,
  box,
  breaks,
  type Cases,
  cell,
  containment,
  enclosure,
  everywhere,
  exemptIn,
} from '../harness';
import { forbidden, forEach, holeArea, passes, ring, separation, space, width } from '../harness';
import { CORE, endEnclosure, onlyIn, outsideCore, rectangular } from './shared';

const MODULE = everywhere('areaid.mt');

const frame = (layer: string, wide: number) => ring(layer, 0, 0, 3, 3, wide);
const shape = (layer: string, side: number) => [rectangular(layer, side), passes(frame(layer, side))];
const length = (layer: string, side: number) => [
  atMost(side, (d) => box(layer, 0, 0, side, d)),
  passes(frame(layer, side)),
];
const ringWidth = (layer: string, min: number) => [
  atLeast(min, (d) => frame(layer, d)),
  passes(box(layer, 0, 0, 0.1, 1)),
];
const ringMaxWidth = (layer: string, tooWide: number) => atMost(tooWide - 0.001, (d) => frame(layer, d));
const ringInSeal = (layer: string) => exemptIn(everywhere('areaid.sl'), breaks(frame(layer, 0.2)));

const cuts: Cases = {
  'MR_mcon.ANG.1': shape('mcon', 0.17),
  'MR_mcon.WID.1': outsideCore(width('mcon', 0.17)),
  'MR_mcon.LEN.1': outsideCore(length('mcon', 0.17)),
  'MR_mcon.SP.1': space('mcon', 0.19, 0.17),
  'MR_mcon.WID.2': ringWidth('mcon', 0.17),
  'MR_mcon.WID.3': ringMaxWidth('mcon', 0.175),
  'MR_mcon.CON.1': ringInSeal('mcon'),
  'MR_mcon.CON.10': outsideCore(containment('mcon', 'li')),

  'via.1a': exemptIn(MODULE, shape('via', 0.15)),
  'via.1a_a': exemptIn(MODULE, width('via', 0.15)),
  'via.1a_b': exemptIn(MODULE, length('via', 0.15)),
  'via.2': space('via', 0.17, 0.15),
  'via.3': ringWidth('via', 0.2),
  'via.3_a': ringMaxWidth('via', 0.205),
  'via.3_b': ringInSeal('via'),
  'MR_via1.CON.1': [enclosure('via', 'met1', 0, 0.15), passes(frame('via', 0.2))],
  'MR_via1.ENC.1': enclosure('via', 'met1', 0.055, 0.15),
  'via.5a': endEnclosure('via', 'met1', 0.085, 0.15),

  'via2.1a': exemptIn(MODULE, shape('via2', 0.2)),
  'via2.1a_a': exemptIn(MODULE, width('via2', 0.2)),
  'MR_via2.LEN.1': exemptIn(MODULE, length('via2', 0.2)),
  'via2.2': space('via2', 0.2, 0.2),
  'via2.3': ringWidth('via2', 0.2),
  'via2.3_a': ringMaxWidth('via2', 0.205),
  'via2.3_b': ringInSeal('via2'),
  'MR_via2.CON.1': containment('via2', 'met2'),
  'via2.4': enclosure('via2', 'met2', 0.04, 0.2),
  'via2.5': endEnclosure('via2', 'met2', 0.085, 0.2),

  'via3.1': exemptIn(MODULE, shape('via3', 0.2)),
  'via3.1_a': exemptIn(MODULE, width('via3', 0.2)),
  'MR_via3.LEN.1': exemptIn(MODULE, length('via3', 0.2)),
  'via3.2': space('via3', 0.2, 0.2),
  'via3.4_a': [containment('via3', 'met3'), passes(frame('via3', 0.2))],
  'via3.4': enclosure('via3', 'met3', 0.06, 0.2),
  'via3.5': endEnclosure('via3', 'met3', 0.09, 0.2),

  'via4.1': exemptIn(MODULE, shape('via4', 0.8)),
  'via4.1_a': width('via4', 0.8),
  'via4.1_b': length('via4', 0.8),
  'MR_via4.SP.1': space('via4', 0.8, 0.8),
  'via4.3': ringWidth('via4', 0.8),
  'via4.3_a': ringMaxWidth('via4', 0.805),
  'via4.3_b': ringInSeal('via4'),
  'MR_via4.CON.1': [containment('via4', 'met4'), passes(frame('via4', 0.8))],
  'via4.4': enclosure('via4', 'met4', 0.19, 0.8),
};

function wideSpace(layer: string, min: number) {
  const beside = (wide: number, gap: number) => [box(layer, -wide, 0, 0, 4), box(layer, gap, 0, gap + 1, 4)];
  return [atLeast(min, (d) => beside(3.005, d)), passes(beside(3, min - 0.001))];
}

const landing = (d: number) => [box('mcon', 0, 0, 0.17, 0.17), box('met1', -0.1, -0.1, 0.17 + d, 0.27)];

const metals: Cases = {
  ...forEach(
    [
      { n: 1, least: 0.14, spaceId: 'MR_met1.SP.1', polygon: 0.083, hole: 0.14 },
      { n: 2, least: 0.14, spaceId: 'm2.2', polygon: 0.0676, hole: 0.14 },
      { n: 3, least: 0.3, spaceId: 'm3.2', polygon: 0.24, hole: 0.2 },
      { n: 4, least: 0.3, spaceId: 'm4.2', polygon: 0.24, hole: 0.2 },
      { n: 5, least: 1.6, spaceId: 'MR_met5.SP.1', polygon: 4, hole: 0.14 },
    ],
    ({ n, least, spaceId, polygon, hole }) => ({
      [`MR_met${n}.WID.1`]: width(`met${n}`, least),
      [spaceId]: space(`met${n}`, least),
      [`MR_met${n}.AR.1`]: area(`met${n}`, polygon),
      [`MR_met${n}.AR.2`]: holeArea(`met${n}`, hole),
    }),
  ),
  ...forEach([0.28, 0.28, 0.4, 0.4], (min, i) => ({ [`MRW_met${i + 1}.SP.2`]: wideSpace(`met${i + 1}`, min) })),

  'MR_met1.CON.1': outsideCore(containment('mcon', 'met1')),
  'MR_met1.ENC.1': [
    outsideCore(enclosure('mcon', 'met1', 0.03, 0.17)),
    passes(cell('s8cell_ee_plus_sselp_b', landing(0.005))),
    breaks(cell('s8fpls_pl8', landing(0.005))),
  ],
  'm1.5': outsideCore(endEnclosure('mcon', 'met1', 0.06, 0.17)),
  'm1.4a': [atLeast(0.005, (d) => cell('s8fs_cmux4_fm', landing(d))), passes(landing(0))],
  'm1.4a_a': [atLeast(0, (d) => cell('s8fpls_pl8', landing(d))), passes(landing(-0.001))],
  'm2.4_a': outsideCore(containment('via', 'met2')),
  'm2.4': outsideCore(enclosure('via', 'met2', 0.055, 0.15)),
  'm2.4_b': onlyIn(CORE, enclosure('via', 'met2', 0.045, 0.15)),
  'm2.5': outsideCore(endEnclosure('via', 'met2', 0.085, 0.15)),
  'MR_met3.CON.1': containment('via2', 'met3'),
  'm3.4': enclosure('via2', 'met3', 0.065, 0.2),
  'MR_met4.CON.1': containment('via3', 'met4'),
  'm4.3': enclosure('via3', 'met4', 0.065, 0.2),
  'MR_met5.CON.1': containment('via4', 'met5'),
  'm5.3': enclosure('via4', 'met5', 0.31, 0.8),
};

const capacitors: Cases = {
  ...forEach(
    [
      { plate: 'capm', metal: 'met3', cut: 'via3', distance: 0.14 },
      { plate: 'cap2m', metal: 'met4', cut: 'via4', distance: 0.2 },
    ],
    ({ plate, metal, cut, distance }) => ({
      [`MR_${plate}.WID.1`]: width(plate, 1),
      [`MR_${plate}.SP.1`]: space(plate, 0.84),
      [`MR_${plate}.ENC.1`]: enclosure(plate, metal, 0.14),
      [`MR_${plate}.ENC.2`]: enclosure(cut, plate, distance),
      [`MR_${plate}.SP.3`]: separation(plate, cut, distance),
      [`MR_${plate}.SP.2.top`]: exemptIn(everywhere(metal), separation(plate, metal, 0.5)),
    }),
  ),
  'MR_capm.SP.2': exemptIn(everywhere('met3'), space('capm met3', 0.14 + 1.2 + 0.14)),
  'MR_capm.SP.2.bottom': separation('capm met3', 'met3', 0.14 + 1.2),
  'MR_cap2m.SP.2': [space('cap2m met4', 1.2), passes(box('cap2m met4', -1, 0, 0, 1), box('met4', 1, 0, 2, 1))],
  'MR_cap2m.ENC.1.edge': enclosure('cap2m', 'met4', 0.001),
};

const passivation: Cases = {
  'MR_nsm.WID.1': width('nsm', 3),
  'MR_nsm.SP.1': space('nsm', 4),
  'pad.2': space('pad', 1.27),
  'MR_rdl.WID.1': width('rdl', 10),
  'MR_rdl.SP.1': space('rdl', 10),
  'MR_rdl.CON.1': forbidden('rdl', 'met5'),
  'moduleCut.1': forbidden('areaid.mt', 'areaid.sc'),
};

export const wiring: Cases = { ...cuts, ...metals, ...capacitors, ...passivation };
