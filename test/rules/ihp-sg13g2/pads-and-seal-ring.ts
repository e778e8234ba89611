import { atLeast, box, breaks, type Cases, containment, enclosure, forEach, passes, polygon } from '../harness';
import { ring, separation, space } from '../harness';
import { circle, METALS, octagon, short } from './parts';

const [BUMP_OPENING, PILLAR_OPENING] = ['Passiv_sbump dfpad_sbump', 'Passiv_pillar dfpad_pillar'];
const [BUMP, PILLAR] = [`${BUMP_OPENING} TopMetal2`, `${PILLAR_OPENING} TopMetal2`];

const padWithExit = (metal: string, length: number) => [
  box(`Passiv dfpad TopMetal2 ${metal}`, -50, -25, 0, 25),
  box(metal, 0, -5, length, 5),
];

const sealRing = ring('EdgeSeal', 0, 0, 50, 50, 4);
const passivRing = ring('Passiv', -10, -10, 60, 60, 4);
const pastBoundary = (layer: string) =>
  atLeast(0, (x) => [box('EdgeSeal_boundary', 0, 0, 50, 50), box(layer, x, 1, 1, 2)]);

export const padsAndSealRing: Cases = {
  ...forEach(METALS, (metal) => ({
    [`Pad.fR_${short(metal)}`]: atLeast(7, (length) => padWithExit(metal, length)),
  })),
  'Pad.i': containment('dfpad', 'TopMetal2'),
  'Pad.m': [
    breaks(box(BUMP, 0, 0, 60, 60), box(PILLAR, 200, 0, 235, 35)),
    [BUMP, PILLAR].map((pad) => passes(box(pad, 0, 0, 60, 60), box(pad, 200, 0, 260, 60))),
  ],

  'Padb.a': atLeast(60, (diameter) => circle(BUMP, diameter), 0.002),
  'Padb.b': space(BUMP, 70, 60),
  'Padb.c': [
    enclosure(BUMP_OPENING, 'TopMetal2', 9.99, 60),
    passes(circle(BUMP_OPENING, 60), circle('TopMetal2', 80.01)),
  ],
  'Padb.d': separation(BUMP, 'EdgeSeal', 50, 60),
  'Padb.f': [
    passes(circle(BUMP, 60)),
    passes(octagon(BUMP, 60, 17.5)),
    breaks(octagon(BUMP, 60, 17.5, 17)),
    breaks(box(BUMP, 0, 0, 60, 60)),
    breaks(polygon(BUMP, 0, 0, 60, 0, 60, 60, 40, 60, 40, 30, 20, 30, 20, 60, 0, 60)),
  ],

  'Padc.a': atLeast(35, (diameter) => circle(PILLAR, diameter), 0.002),
  'Padc.b': space(PILLAR, 40, 35),
  'Padc.c': [enclosure(PILLAR_OPENING, 'TopMetal2', 7.5, 35), breaks(circle(PILLAR_OPENING, 35))],
  'Padc.f': [passes(circle(PILLAR, 35)), breaks(octagon(PILLAR, 35, 10))],

  ...forEach(['Activ', 'pSD', ...METALS], (layer) => ({
    [`Seal.b_${layer}`]: separation(`EdgeSeal ${layer}`, 'Activ', 4.9),
  })),
  'Seal.k': atLeast(14.85, (cutBack) => octagon('EdgeSeal', 100, cutBack)),
  'Seal.l': [['Metal3', 'Activ_pin', 'TEXT'].map(pastBoundary), passes(sealRing, box('Metal3', 90, 0, 91, 1))],
  'Seal.m': [passes(sealRing), breaks(sealRing, ring('EdgeSeal', 100, 0, 150, 50, 4))],
  'Seal.n': [
    passes(sealRing, passivRing),
    breaks(sealRing),
    breaks(
      sealRing,
      polygon(
        'Passiv',
        ...[0, -14, 64, -14, 64, 64, -14, 64, -14, -14, -0.001, -14],
        ...[-0.001, -10, -10, -10, -10, 60, 60, 60, 60, -10, 0, -10],
      ),
    ),
  ],
};
