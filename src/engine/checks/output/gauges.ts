// Finds what a script's layer says about its elements: that their edges are too close, that they are too small.
import { degreesToXAxis, edgeBetween, norm } from '../../../geometry/lines/segment';
import type { DistanceCheck } from '../../../plan/nodes/pairs';
import type { NodeId, PlanNode, Range } from '../../../plan/plan';
import type { Grid } from '../../model/grid';
import type { Edge, Marker } from '../../result';
import { isPolygonQuantity, missedEnd, type PolygonQuantity, type Reading, readPolygon, wayOut } from '../readings';

export interface Gauge {
  /** Undefined where the element does not bear out what the layer says. */
  read(element: Marker): Reading | undefined;
  /** Of a distance: the layers of its first and its second edge. */
  layers?: NodeId[];
  /** It reads a density or an antenna, which can change while the element keeps its shape. */
  isWeighed?: true;
}

type NodeOf<Op> = Extract<PlanNode, { op: Op }>;

/** These hand on some of their first input's elements as they are. */
const SELECTIONS: ReadonlySet<PlanNode['op']> = new Set([
  ...(['interacting', 'notInteracting', 'inside', 'outside', 'interactingCount', 'select', 'measured'] as const),
  ...(['related', 'relatedEdges', 'relatedPairs', 'filterEdges', 'filterPairs', 'distinct', 'symmetricPairs'] as const),
]);

export const isSelection = (node: PlanNode): boolean => SELECTIONS.has(node.op) && !('apart' in node && node.apart);

const DISTANCES: Record<DistanceCheck['relation'], string> = {
  width: 'the width',
  space: 'the gap',
  notch: 'the notch',
  isolated: 'the gap',
  separation: 'the gap',
  overlap: 'the overlap',
  enclosing: 'the enclosure',
  enclosed: 'the enclosure',
};

/** The gauge that holds for each element of the node, if there is one. */
export function gaugeOf(grid: Grid, nodes: readonly PlanNode[], id: NodeId): Gauge | undefined {
  let node = nodes[id];
  const own = ownGauge(grid, node);
  if (own) return own;
  while (isSelection(node)) {
    // With a second limit on the distance, that of the check may not be the rule's.
    if (node.op === 'filterPairs' && 'distance' in node.test) return undefined;
    node = nodes[node.inputs[0] as NodeId];
    const inner = ownGauge(grid, node);
    if (inner) return node.op === 'distanceCheck' ? inner : onlyTooSmall(inner);
  }
  return undefined;
}

/** Under a further selection, "larger than" mostly says where a rule applies, and not what it demands. */
const onlyTooSmall = (gauge: Gauge): Gauge => ({
  read(element) {
    const reading = gauge.read(element);
    return reading?.bound === 'at least' ? reading : undefined;
  },
});

function ownGauge(grid: Grid, node: PlanNode): Gauge | undefined {
  switch (node.op) {
    case 'distanceCheck':
      return distanceGauge(grid, node);
    case 'forEachPolygon':
      return expressionGauge(grid, node);
    case 'select': {
      const [[quantity, range], ...others] = Object.entries(node.where);
      const isPlain = others.length === 0 && isPolygonQuantity(quantity);
      return isPlain ? polygonGauge(grid, quantity, range as Range, node.invert) : undefined;
    }
    case 'measured': {
      // Merged polygons are listed with their corners joined, so a marker could be several that were measured.
      if ('shape' in node.where || (node.apart && node.kind === 'polygons')) return undefined;
      return polygonGauge(grid, node.where.quantity, node.where.range, node.invert);
    }
    case 'filterEdges':
      return edgeGauge(grid, node);
    case 'offGrid':
      return gridGauge(grid, node);
    case 'corners':
      return node.kind === 'edgePairs' ? cornerGauge(node) : undefined;
    default:
      return undefined;
  }
}

const lengthOf = ([x1, y1, x2, y2]: Edge): number => norm(x2 - x1, y2 - y1);

function distanceGauge(grid: Grid, { inputs, relation, limit, metric }: NodeOf<'distanceCheck'>): Gauge | undefined {
  // Scripts find corners and touching edges with a limit of one database unit.
  if (grid.wholeUnits(limit) <= 1) return undefined;
  const read = (element: Marker): Reading | undefined => {
    if (element.kind !== 'edgePair') return undefined;
    const { way, first } = element;
    const units = metric === 'square' ? squareDistance(way, first) : lengthOf(way);
    const measured = grid.micrometres(Math.floor(units * 100 + 0.2) / 100);
    return measured < limit
      ? { quantity: DISTANCES[relation], measured, unit: 'µm', limit, bound: 'at least' }
      : undefined;
  };
  return { read, layers: inputs };
}

/** The longer of the way's stretches along the edge and across it. */
function squareDistance([x1, y1, x2, y2]: Edge, edge: Edge): number {
  const { dx, dy } = edgeBetween(...edge);
  const [x, y] = [x2 - x1, y2 - y1];
  return Math.max(Math.abs(x * dx + y * dy), Math.abs(y * dx - x * dy)) / norm(dx, dy);
}

function expressionGauge(grid: Grid, { steps, selects }: NodeOf<'forEachPolygon'>): Gauge | undefined {
  const gauge = selects ? undefined : gaugeOf(grid, steps as PlanNode[], steps.length - 1);
  // Its layers are steps of the expression, which are no nodes of the plan.
  return gauge && { read: (element) => gauge.read(element) };
}

/** With `invert`, the range is what is allowed. */
function judged(reading: Reading, range: Range, invert: boolean): Reading | undefined {
  const demand = (invert ? missedEnd : wayOut)(reading.measured, range);
  return demand && Number.isFinite(reading.measured) ? { ...reading, ...demand } : undefined;
}

function polygonGauge(grid: Grid, quantity: PolygonQuantity, range: Range, invert: boolean): Gauge {
  return {
    read: (element) =>
      element.kind === 'polygon' ? judged(readPolygon(grid, quantity, element.rings), range, invert) : undefined,
  };
}

function edgeGauge(grid: Grid, { test, invert }: NodeOf<'filterEdges'>): Gauge {
  const read = (edge: Edge): Reading | undefined => {
    if ('length' in test) {
      const measured = grid.micrometres(Math.round(lengthOf(edge)));
      return inRounderTerms(grid, judged({ quantity: 'the length', measured, unit: 'µm' }, test.length, invert));
    }
    const measured = degreesToXAxis(edgeBetween(...edge));
    // An upright edge was picked for some other reason.
    return measured % 90 === 0 ? undefined : { quantity: 'the angle to the x axis', measured, unit: '°' };
  };
  return { read: (element) => (element.kind === 'edge' ? read(element.edge) : undefined) };
}

/** Lengths are whole database units, so a script writes "at most 0.17" as "less than 0.171". */
function inRounderTerms(grid: Grid, reading: Reading | undefined): Reading | undefined {
  if (reading?.limit === undefined || reading.bound !== 'less than') return reading;
  const limit = grid.micrometres(grid.wholeUnits(reading.limit) - 1);
  return String(limit).length < String(reading.limit).length ? { ...reading, limit, bound: 'at most' } : reading;
}

function gridGauge(grid: Grid, { stepX, stepY }: NodeOf<'offGrid'>): Gauge {
  const miss = (value: number, step: number): number =>
    step === 0 ? 0 : Math.abs(value - step * Math.round(value / step));
  const quantity = `the distance to the ${stepX === stepY ? `${stepX} µm ` : ''}grid`;
  return {
    read(element) {
      if (element.kind !== 'edgePair') return undefined;
      const [x, y] = element.first;
      const units = Math.max(miss(x, grid.wholeUnits(stepX)), miss(y, grid.wholeUnits(stepY)));
      return { quantity, measured: grid.micrometres(units), unit: 'µm', limit: 0 };
    },
  };
}

/** The first edge leaves the corner, and the second arrives there. */
function cornerGauge({ turn, absolute, invert }: NodeOf<'corners'>): Gauge | undefined {
  if (absolute) return undefined;
  // The ends of the range are a hair to one side of the script's angles, to say whether those belong to it.
  const [low, high] = [180 - (turn.max ?? 180), 180 - (turn.min ?? -180)];
  const [from, to] = [low, high].map((degrees) => Number(degrees.toFixed(4)) + 0);
  const range = { [low <= from ? 'min' : 'above']: from, [high >= to ? 'max' : 'below']: to };
  return {
    read(element) {
      if (element.kind !== 'edgePair') return undefined;
      const [out, into] = [edgeBetween(...element.first), edgeBetween(...element.second)];
      const radians = Math.atan2(into.dx * out.dy - into.dy * out.dx, into.dx * out.dx + into.dy * out.dy);
      const measured = Number((180 - (radians * 180) / Math.PI).toFixed(8));
      const reading: Reading = { quantity: "the corner's inner angle", measured, unit: '°' };
      return judged(reading, range, invert) ?? reading;
    },
  };
}
