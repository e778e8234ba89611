import { loadDeck } from '../../../src/deck/load';
import { angle, atMost, type Cases, forbidden, forEach, grid, passes, polygon } from '../harness';
import { circle, METALS, VIAS } from './parts';

const { rules } = loadDeck('ihp-sg13g2').plan;
const layersOf = (prefix: string) => rules.filter(({ id }) => id.startsWith(prefix)).map(({ id }) => id.split('.')[1]);

/** Its corner at the origin has 87° where it leans by 0.524. */
const leaning = (layer: string, lean: number) => polygon(layer, 0, 0, 10, 0, 10, 10, lean, 10);

const FORBIDDEN = {
  BiWind: 3,
  PEmWind: 11,
  BasPoly: 13,
  DeepCo: 35,
  PEmPoly: 53,
  EmPoly: 55,
  LDMOS: 57,
  PBiWind: 58,
  NoDRC: 62,
  Flash: 71,
  ColWind: 139,
};

export const outlines: Cases = {
  ...forEach(layersOf('OffGrid.'), (layer) => ({ [`OffGrid.${layer}`]: grid(layer, 0.005) })),
  'OffGrid.TopMetal2': [grid('TopMetal2', 0.005), passes(circle('TopMetal2', 50))],
  ...forEach(layersOf('Acute.'), (layer) => ({ [`Acute.${layer}`]: atMost(0.524, (lean) => leaning(layer, lean)) })),
  ...forEach(['Activ', 'GatPoly', ...METALS], (layer) => ({
    [`Angle45.${layer}`]: [angle(layer, 45), passes(circle(layer, 50))],
  })),
  ...forEach(['Cont', 'Vmim', ...VIAS], (layer) => ({ [`Angle90.${layer}`]: angle(layer, 90) })),
  ...forEach(Object.entries(FORBIDDEN), ([name, number]) => ({
    [`forbidden.${name}`]: forbidden(`${number}/0`, `${number}/1`),
  })),
};
