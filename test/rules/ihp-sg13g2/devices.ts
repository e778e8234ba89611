import { atMost, box, breaks, type Cases, type Drawing, enclosure, exactly, type Layers } from '../harness';
import { passes, repeat, text } from '../harness';
import { tieRing } from './parts';

/** A transistor that covers 40 by 40 µm around the origin. */
export function bipolar(label: string, emitter: Layers, emitters = 1): Drawing {
  const emitterAt = (x: number, y: number) => box(emitter, x, y, x + 0.1, y + 0.1);
  return [
    tieRing(20),
    box('TRANS', -20, -20, 20, 20),
    text('TEXT', label, 10, -10),
    repeat(emitters, (index) => emitterAt(5 + 0.2 * (index % 64), 5 + 0.2 * Math.floor(index / 64))),
  ];
}

export function schottkyDiode({ width = 0.3, length = 1, nsdBlock = 0.4, salBlock = 0.45 } = {}): Drawing {
  const around = (layer: string, margin: number, right: number) =>
    box(layer, -margin, -margin, width + right, length + margin);
  return [
    tieRing(5),
    box('nBuLay Recog_diode ThickGateOx', -2, -2, 3, 3),
    around('Cont', 0, 0),
    around('nSD_block', 0.4, nsdBlock),
    around('SalBlock', 0.45, salBlock),
  ];
}

const emitters = (name: string, layers: Layers, most: number) =>
  atMost(most, (count) => bipolar(name, layers, count), 1);

export const devices: Cases = {
  'npn13G2.bR': emitters('npn13G2', 'EmWind Activ_mask nSD_block', 4000),
  'npn13G2L.cR': emitters('npn13G2L', 'EmWind Activ', 800),
  'npn13G2V.cR': emitters('npn13G2V', 'EmWiHV Activ', 800),

  'Sdiod.b': exactly(0.4, (nsdBlock) => schottkyDiode({ nsdBlock })),
  'Sdiod.c': exactly(0.45, (salBlock) => schottkyDiode({ salBlock })),
  'Sdiod.d': [exactly(0.3, (width) => schottkyDiode({ width })), passes(box('Cont nBuLay', 0, 0, 0.16, 1))],
  'Sdiod.e': exactly(1, (length) => schottkyDiode({ length })),

  'MIM.c': [enclosure('MIM', 'Metal5', 0.6), breaks(box('MIM', 0, 0, 2, 2))],
  'MIM.d': [enclosure('TopVia1', 'MIM', 0.36), passes(box('TopVia1', 0, 0, 0.42, 0.42), box('MIM', 5, 5, 7, 7))],
  'MIM.gR': atMost(748, (length) => [box('MIM', 0, 0, 100, 1000), box('MIM', 200, 0, 300, length)]),
};
