// A density window or an antenna keeps its shape while it gets worse. This finds the numbers behind such polygons.
import type { Rings, ShapeList } from '../../../geometry/lists/shape-list';
import type { Annotation, Formula } from '../../../plan/nodes/formula';
import type { AntennaMeasure } from '../../../plan/nodes/nets';
import { type NodeId, nodeIdsUnder, type PlanNode } from '../../../plan/plan';
import type { Run } from '../../model/step';
import { networkOf, type Reading as NetAmount } from '../../nets/network';
import type { Builder } from '../../program/builder';
import { windowsOf } from '../amounts/density-windows';
import { NetMeter } from '../amounts/net-meter';
import { type Demand, missedEnd, type Reading, wayOut } from '../readings';

type NodeOf<Op> = Extract<PlanNode, { op: Op }>;

/** A polygon of a layer, and the numbers for which it is there. */
export interface Weighed {
  rings: Rings;
  /** NaN where they could not be found. */
  amounts: number[];
  /** Where they come down to one value and its limit. */
  reading?: Reading;
}

export type Scales = (run: Run) => Promise<Weighed[]>;

const WEIGHING: ReadonlySet<PlanNode['op']> = new Set(['densityWindows', 'antennas', 'selectByNets']);
/** Of a polygon's vertices. One that was rounded to the grid may miss the conductor. */
const MOST_PROBES = 4;

/** Without the noise of dividing. */
const rounded = (value: number): number => Number(value.toPrecision(10));

/** By node, for each such layer that this one is made from. Nothing is measured until they are called. */
export function scalesUnder(builder: Builder, root: NodeId): Map<NodeId, Scales> {
  const { plan } = builder;
  if (!builder.once('weighs', () => plan.nodes.some(({ op }) => WEIGHING.has(op)))) return new Map();
  const ids = nodeIdsUnder(plan, [root]).filter(
    (id) => WEIGHING.has(plan.nodes[id].op) && !builder.isEmpty(builder.node(id)),
  );
  return new Map(ids.map((id) => [id, builder.once(`scales ${id}`, () => usedOnce(scalesOf(builder, id)))]));
}

function usedOnce(scales: Scales): Scales {
  let weighing: ReturnType<Scales> | undefined;
  return (run) => (weighing ??= scales(run));
}

function scalesOf(builder: Builder, id: NodeId): Scales {
  const node = builder.plan.nodes[id];
  if (node.op === 'densityWindows') return densityScales(builder, node);
  if (node.op === 'antennas') return antennaScales(builder, id, node);
  const { conductor, annotation } = node as NodeOf<'selectByNets'>;
  const own: NetAmount = { conductor, of: 'area', stage: 0 };
  return netScales(builder, id, conductor, [own, ...amountsReadBy(annotation)]);
}

function densityScales(builder: Builder, node: NodeOf<'densityWindows'>): Scales {
  const windows = windowsOf(builder, node);
  // The range is a hair wider than the script's, and its ends at 0 and 1 demand nothing.
  const [min, max] = [node.range.min ?? 0, node.range.max ?? 1].map((share) => Number((100 * share).toFixed(6)));
  const range = { min: min > 0 ? min : undefined, max: max < 100 ? max : undefined };
  const demandOn = (percent: number): Demand | undefined => (node.invert ? missedEnd : wayOut)(percent, range);
  return async (run) =>
    (await windows(run)).map(({ rings, share }): Weighed => {
      const measured = rounded(100 * share);
      const demand = demandOn(measured);
      return {
        rings,
        amounts: [measured],
        reading: demand && { quantity: 'the density', measured, unit: '%', ...demand },
      };
    });
}

function antennaScales(builder: Builder, id: NodeId, { inputs, gate, metal, max, diodes }: NodeOf<'antennas'>): Scales {
  const stage = (builder.plan.nodes[inputs[0]] as NodeOf<'connections'>).links.length;
  const wanted = [
    ...[gate, metal].flatMap(({ conductor }) =>
      (['area', 'perimeter'] as const).map((of) => ({ conductor, of, stage })),
    ),
    ...diodes.map(({ conductor }): NetAmount => ({ conductor, of: 'area', stage })),
  ];
  const scales = netScales(builder, id, metal.conductor, wanted);
  const sizeOf = ({ area, thickness }: AntennaMeasure, amounts: number[]): number =>
    area * amounts[0] + thickness * amounts[1];
  return async (run) =>
    (await scales(run)).map(({ rings, amounts }): Weighed => {
      const measured = rounded(sizeOf(metal, amounts.slice(2)) / sizeOf(gate, amounts));
      const limit = rounded(diodes.reduce((sum, { perArea }, i) => sum + perArea * amounts[4 + i], max));
      const reading: Reading = { quantity: 'the antenna ratio', measured, unit: '', limit, bound: 'at most' };
      return { rings, amounts: [measured, limit], reading: Number.isFinite(measured) ? reading : undefined };
    });
}

/** The amounts are micrometres. */
function netScales(builder: Builder, id: NodeId, conductor: number, wanted: NetAmount[]): Scales {
  const step = builder.node<ShapeList>(id);
  const meter = new NetMeter(builder, networkOf(builder, builder.plan.nodes[id].inputs[0] as NodeId), wanted);
  const units = wanted.map(({ of }) => (of === 'area' ? builder.dbu ** 2 : builder.dbu));
  return async (run) => {
    const polygons = (await run.whole(step)).polygons.filter((rings) => rings.length > 0);
    if (polygons.length === 0) return [];
    const probes = polygons.flatMap(([ring]) =>
      Array.from({ length: MOST_PROBES }, (_, vertex) => {
        const at = (2 * vertex) % ring.length;
        return { x: ring[at], y: ring[at + 1], conductor };
      }),
    );
    const found = await meter.read(run, probes);
    return polygons.map((rings, i) => {
      const amounts = found.slice(MOST_PROBES * i, MOST_PROBES * (i + 1)).find((each) => each !== undefined);
      return { rings, amounts: units.map((unit, at) => rounded((amounts?.[at] ?? NaN) * unit)) };
    });
  };
}

function amountsReadBy(annotation: Annotation): NetAmount[] {
  if (annotation.from === 'polygon') return [];
  if (annotation.from === 'all') return annotation.parts.flatMap(amountsReadBy);
  if (annotation.from !== 'net') return amountsReadBy(annotation.part);
  const inFormula = (formula: Formula): NetAmount[] => {
    if (formula.is === 'net') return [{ conductor: formula.conductor, of: formula.of, stage: annotation.links }];
    const parts = Object.values(formula).flat() as unknown[];
    return parts.filter((part): part is Formula => typeof part === 'object' && part !== null).flatMap(inFormula);
  };
  return inFormula(annotation.formula);
}
