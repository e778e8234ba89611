import fc from 'fast-check';
import type { ShapeList } from '../../../src/geometry/lists/shape-list';
import type { Annotation, Formula } from '../../../src/plan/nodes/formula';
import type { PlanNode } from '../../../src/plan/plan';
import { boundsOfPoints } from '../../../src/geometry/bounds';
import { planOf } from '../../deck/support';
import { layoutOf } from '../../rules/drawing';
import { sameWithSeams, valueOf } from '../seams';
import { areNear, extentOf, groupsOf, type Rectangle, tileSides } from '../tilings';
import {
  type Chip,
  chips,
  drawChip,
  LAYERS,
  NAMES,
  netsWhen,
  perimeterOf,
  type PixelPolygon,
  pixelsOn,
  polygonsOfChip,
  slantedChips,
} from './pixel-nets';

const [GATE, DIODE, CUT, M1, VIA, M2] = NAMES.keys();
const LINKS: [number, number][] = [
  [GATE, CUT],
  [DIODE, CUT],
  [CUT, M1],
  [M1, VIA],
  [VIA, M2],
];
const NETS = NAMES.length;
const RUNS = { numRuns: Number(process.env.RUNS ?? 15) };

const deck = planOf({ layers: LAYERS, rules: [{ id: 'any', check: 'forbidden', layer: 'gate' }] });
const layoutFor = (chip: Chip) => layoutOf(drawChip(chip), deck);

const planFor = (node: PlanNode, links: [number, number | string][] = LINKS): PlanNode[] => [
  ...NAMES.map((name): PlanNode => ({ op: 'drawn', inputs: [], layer: LAYERS[name] })),
  { op: 'connections', inputs: [...NAMES.keys()], links },
  node,
];

const boxesOf = (value: unknown) =>
  (value as ShapeList).polygons
    .map(([outline]) => Object.values(boundsOfPoints(outline)).map((at) => at / 1000))
    .sort();
const extents = (polygons: PixelPolygon[]) => polygons.map(({ pixels }) => extentOf(pixels)).sort();

const antennas: PlanNode = {
  op: 'antennas',
  inputs: [NETS],
  gate: { conductor: GATE, area: 1, thickness: 0 },
  metal: { conductor: M1, area: 1, thickness: 0.5 },
  max: 3,
  diodes: [{ conductor: DIODE, perArea: 2 }],
};

test('an antenna is the metal that the pixels say', async () => {
  const property = fc.asyncProperty(chips, tileSides, async (chip, side) => {
    const polygons = polygonsOfChip(chip);
    const netOf = netsWhen('m2', polygons);
    const expected = polygons.filter((polygon) => {
      const [gate, diode, metal] = (['gate', 'diode', 'm1'] as const).map((name) => pixelsOn(netOf(polygon), name));
      const limit = gate.length * (3 + 2 * diode.length);
      return polygon.layer === 'm1' && gate.length > 0 && metal.length + perimeterOf(metal) / 2 > limit;
    });
    expect(boxesOf(await sameWithSeams(layoutFor(chip), planFor(antennas), side))).toEqual(extents(expected));
  });
  await fc.assert(property, RUNS);
});

test('the tiles leave no trace in antennas at any angle', async () => {
  const property = fc.asyncProperty(slantedChips, tileSides, async (drawing, side) => {
    await sameWithSeams(layoutOf(drawing, deck), planFor(antennas), side);
  });
  await fc.assert(property, RUNS);
});

test('ratios of several stages add up for each gate', async () => {
  const constant = (value: string | number): Formula => ({ is: 'constant', value });
  const call = (name: string, ...parts: Formula[]): Formula => ({ is: 'call', name, parts });
  const area = (conductor: number): Formula => ({ is: 'net', of: 'area', conductor });
  const ratio = (key: string, conductor: number, links: number): Annotation => ({
    from: 'net',
    links,
    formula: { is: 'put', key: constant(key), value: call('/', area(conductor), area(GATE)) },
  });
  const sum = call('+', { is: 'value', key: constant('low') }, { is: 'value', key: constant('high') });
  const annotation: Annotation = {
    from: 'selected',
    part: { from: 'merged', part: { from: 'all', parts: [ratio('low', M1, 3), ratio('high', M2, 5)] } },
    formula: call('>', sum, constant(2.01)),
    invert: false,
  };
  const nodes = planFor({ op: 'selectByNets', inputs: [NETS], conductor: GATE, annotation });
  const property = fc.asyncProperty(chips, tileSides, async (chip, side) => {
    const polygons = polygonsOfChip(chip);
    const ratios = (['m1', 'm2'] as const).map((metal) => {
      const netOf = netsWhen(metal, polygons);
      return (gate: PixelPolygon) => pixelsOn(netOf(gate), metal).length / pixelsOn(netOf(gate), 'gate').length;
    });
    const expected = polygons.filter((one) => one.layer === 'gate' && ratios[0](one) + ratios[1](one) > 2.01);
    expect(boxesOf(await sameWithSeams(layoutFor(chip), nodes, side))).toEqual(extents(expected));
  });
  await fc.assert(property, RUNS);
});

test('polygons have equal properties just where they share a net, global ones included', async () => {
  const links: [number, number | string][] = [
    [DIODE, 'bulk'],
    [DIODE, M1],
    [M1, VIA],
    [GATE, 'bulk'],
    [GATE, M1],
  ];
  const nodes = planFor({ op: 'withNets', inputs: [M1, NETS], conductor: M1 }, links);
  const isOnBulk = ({ layer }: PixelPolygon) => layer === 'diode' || layer === 'gate';
  const areLinked = (a: PixelPolygon, b: PixelPolygon) =>
    a.layer === 'm1' &&
    (isOnBulk(b) || b.layer === 'via') &&
    a.pixels.some((own) => b.pixels.some((other) => areNear(own, other)));
  const property = fc.asyncProperty(chips, tileSides, async (chip, tileSide) => {
    const nets = groupsOf(
      polygonsOfChip(chip),
      (a, b) => (isOnBulk(a) && isOnBulk(b)) || areLinked(a, b) || areLinked(b, a),
    );
    const expected = nets
      .map((net) => extents(net.filter(({ layer }) => layer === 'm1')))
      .filter(({ length }) => length > 0);
    const { polygons, properties = [] } = (await valueOf(layoutFor(chip), nodes, { tileSide })) as ShapeList;
    const found = [...new Set(properties)].map((net) =>
      boxesOf({ polygons: polygons.filter((_, i) => properties[i] === net) }),
    );
    expect(found.sort()).toEqual(expected.sort());
  });
  await fc.assert(property, RUNS);
});

test.each([
  ['close by', 2, 1],
  ['far away', 40, 1],
  ['nowhere', 0, 2],
])('wires that are bridged %s are told so where only their neighbours count', async (_, reach, netCount) => {
  const wires: Rectangle[] = [
    [0, 0, 1, 1],
    [2, 0, 3, 1],
  ];
  const bridge: Rectangle[] =
    reach === 0
      ? []
      : [
          [0, 0, 1, reach],
          [2, 0, 3, reach],
          [0, reach, 3, reach + 1],
        ];
  const chip = { gate: wires, diode: [[1, 0, 2, 1]], cut: bridge, m1: [[60, 60, 61, 61]], via: [], m2: [] } as Chip;
  const nodes = planFor({ op: 'withNets', inputs: [GATE, NETS, DIODE], conductor: GATE }, [
    [GATE, CUT],
    [M1, VIA],
  ]);
  const { properties } = (await valueOf(layoutFor(chip), nodes, { tileSide: 8000 })) as ShapeList;
  expect(new Set(properties).size).toBe(netCount);
});

test('an antenna is fetched from among more wires than a tile keeps', async () => {
  const idle = Array.from({ length: 600 }, (_, i): Rectangle => [2 * i, 5, 2 * i + 1, 6]);
  const contact: Rectangle[] = [[0, 0, 1, 1]];
  const chip: Chip = { gate: contact, diode: [], cut: contact, m1: [[0, 0, 9, 1], ...idle], via: [], m2: [] };
  expect(boxesOf(await valueOf(layoutFor(chip), planFor(antennas), { strips: 1 }))).toEqual([[0, 0, 9, 1]]);
});
