// The layer operations of the deck language. Many are shorthand for several nodes, so that the engine needs few.
import { amount, describeRange, readEdgeConditions, readPolygonConditions, readRange } from './conditions';
import { type Fields, type Layer, layerOfKind } from './fields';
import type { Graph } from '../plan/graph';
import { conductorAt } from './nets';
import { slotsOf } from './source/origin';
import { POLYGONS_OR_EDGES, readMeasurement } from './pairs';
import { hulls, moved, sizeAlong, snap, vertices } from './reshaping';
import type { NodeId, Relation } from '../plan/plan';

/** `key` is the operation's own name, under which its operands stand. */
type Operation = (fields: Fields, key: string) => Layer;

type BooleanOp = 'and' | 'or' | 'not' | 'xor';

function combineEdges(graph: Graph, op: BooleanOp, a: NodeId, b: NodeId): NodeId {
  if (op !== 'xor') return graph.add({ op: 'edgeBoolean', inputs: [a, b], mode: op });
  return combineEdges(graph, 'or', combineEdges(graph, 'not', a, b), combineEdges(graph, 'not', b, a));
}

function boolean(fields: Fields, key: string): Layer {
  const { graph, scope } = fields;
  const op = key as BooleanOp;
  const [head, ...rest] = slotsOf(fields.get(key));
  const first = layerOfKind(scope, head, POLYGONS_OR_EDGES);
  const kind = graph.kind(first.node);
  const cutsEdges = kind === 'edges' && (op === 'and' || op === 'not');
  const others = rest.map((slot) => layerOfKind(scope, slot, cutsEdges ? POLYGONS_OR_EDGES : [kind]));
  const node = others.reduce((a, { node: b }) => {
    if (kind === 'polygons') return graph.combine(op, a, b);
    if (graph.kind(b) === 'edges') return combineEdges(graph, op, a, b);
    return graph.add({
      op: 'edgeParts',
      inputs: [a, b],
      keep: op === 'and' ? 'inside' : 'outside',
      outline: op === 'and',
    });
  }, first.node);
  return { node, name: `(${[first, ...others].map(({ name }) => name).join(` ${op} `)})` };
}

/** An operation that picks polygons of one layer by how they lie to another. */
function relation(words: string, build: (graph: Graph, a: NodeId, b: NodeId) => NodeId): Operation {
  return (fields, key) => {
    const [a, b] = fields.layers(key);
    return { node: build(fields.graph, a.node, b.node), name: `(${a.name} ${words} ${b.name})` };
  };
}

function notInside(graph: Graph, a: NodeId, b: NodeId): NodeId {
  return graph.combine('not', a, graph.combine('inside', a, b));
}

function interacting(fields: Fields, key: string): Layer {
  if (!fields.has('count'))
    return relation('touching', (graph, a, b) => graph.combine('interacting', a, b))(fields, key);
  const count = readRange(fields, 'count', '');
  const words = `touching ${describeRange(count, '')} of`;
  return relation(words, (graph, a, b) => graph.add({ op: 'interactingCount', inputs: [a, b], count }))(fields, key);
}

function overlapping(fields: Fields, key: string): Layer {
  if (!fields.has('count')) return relation('overlapping', (graph, a, b) => graph.overlapping(a, b))(fields, key);
  const count = readRange(fields, 'count', '');
  const build = (graph: Graph, a: NodeId, b: NodeId): NodeId =>
    graph.add({ op: 'related', inputs: [a, b], relation: 'overlapping', count, invert: false, kind: 'polygons' });
  return relation(`overlapping ${describeRange(count, '')} of`, build)(fields, key);
}

function size(fields: Fields, key: string): Layer {
  if (fields.has('along')) return sizeAlong(fields, key);
  const { graph } = fields;
  const layer = fields.layer(key);
  const isOctagon = fields.get('corners') === 'octagon';
  const by = isOctagon ? fields.length('by') : fields.signedLength('by');
  const node = isOctagon ? graph.add({ op: 'growOctagon', inputs: [layer.node], by }) : graph.size(layer.node, by);
  return { node, name: `(${layer.name} ${by < 0 ? 'shrunk' : 'grown'} by ${amount(Math.abs(by), 'µm')})` };
}

function wide(fields: Fields, key: string): Layer {
  const [layer, width] = [fields.layer(key), fields.length('over')];
  return { node: fields.graph.wide(layer.node, width), name: `(${layer.name} wider than ${amount(width, 'µm')})` };
}

function ofPolygons(fields: Fields, key: string): Layer {
  const { node, name } = fields.layer(key);
  return { node: fields.graph.add({ op: key as 'holes' | 'extents', inputs: [node] }), name: `(${key} of ${name})` };
}

function select(fields: Fields, key: string): Layer {
  const { graph } = fields;
  const invert = fields.has('unless');
  if (invert === fields.has('where')) throw fields.error(key, '"select" needs either "where" or "unless".');
  const layer = fields.layer(key, POLYGONS_OR_EDGES);
  const conditions = fields.inner(invert ? 'unless' : 'where');
  const nameWith = (words: string): string => `(${layer.name} ${invert ? 'without' : 'with'} ${words})`;
  if (graph.kind(layer.node) === 'edges') {
    const { where, words } = readEdgeConditions(conditions);
    return { node: graph.add({ op: 'selectEdges', inputs: [layer.node], where, invert }), name: nameWith(words) };
  }
  const { where, words } = readPolygonConditions(conditions);
  return { node: graph.add({ op: 'select', inputs: [layer.node], where, invert }), name: nameWith(words) };
}

function inCells(fields: Fields, key: string): Layer {
  const { pair, name } = fields.drawn(key);
  const [cells, invert] = [fields.patterns('named'), key === 'notInCells'];
  const node = fields.graph.add({ op: 'drawnInCells', inputs: [], layer: pair, cells, invert });
  return { node, name: `(${name} ${invert ? 'outside' : 'in'} cells ${cells.join(', ')})` };
}

function texts(fields: Fields, key: string): Layer {
  const { pair, name } = fields.drawn(key);
  const matching = fields.patterns('matching');
  const node = fields.graph.add({ op: 'texts', inputs: [], textLayer: pair, matching });
  return { node, name: `(texts ${fields.has('matching') ? `${matching.join(', ')} ` : ''}on ${name})` };
}

function connected(fields: Fields, key: string): Layer {
  const network = fields.scope.networkAt(fields.slot('nets'));
  const [a, b] = slotsOf(fields.get(key)).map((slot) => conductorAt(fields.scope, network, slot));
  const node = fields.graph.add({ op: 'connected', inputs: [a.node, b.node, network.node] });
  return { node, name: `(${a.name} connected to ${b.name})` };
}

function edges(fields: Fields, key: string): Layer {
  const { graph } = fields;
  const side = fields.get<'first' | 'second' | 'both'>('side');
  const layer = fields.layer(key, side ? ['pairs'] : ['polygons', 'edges', 'pairs']);
  const name = `(${side && side !== 'both' ? `${side} ` : ''}edges of ${layer.name})`;
  if (graph.kind(layer.node) !== 'pairs') return { node: graph.asEdges(layer.node), name };
  if (side && side !== 'both' && graph.nodes[layer.node].inputs.length === 1)
    throw fields.error('side', '"side" is for pairs between two layers. Within one, no edge is the first.');
  return { node: graph.add({ op: 'pairEdges', inputs: [layer.node], side: side ?? 'both' }), name };
}

function part(keep: 'inside' | 'outside'): Operation {
  return (fields, key) => {
    const { graph, scope } = fields;
    const [first, second] = slotsOf(fields.get(key));
    const [a, b] = [layerOfKind(scope, first, ['edges']), layerOfKind(scope, second)];
    const node = graph.add({ op: 'edgeParts', inputs: [a.node, b.node], keep, outline: keep === 'outside' });
    return { node, name: `(${a.name} ${keep} ${b.name})` };
  };
}

function extend(fields: Fields, key: string): Layer {
  const layer = fields.layer(key, ['edges']);
  const [inward, outward, ends] = ['inward', 'outward', 'ends'].map((side) =>
    fields.has(side) ? fields.length(side, 'may be 0') : 0,
  );
  if (inward + outward === 0)
    throw fields.error(key, '"extend" needs "inward" or "outward", or its polygons have no area.');
  const node = fields.graph.add({ op: 'extend', inputs: [layer.node], inward, outward, ends });
  return { node, name: `(strips along ${layer.name})` };
}

function pairs(fields: Fields, key: string): Layer {
  const relation = fields.source[key] as Relation;
  const takesTwo = relation === 'separation' || relation === 'extension';
  if (takesTwo !== fields.has('other'))
    throw fields.error(key, `pairs by ${relation} ${takesTwo ? 'need' : 'take no'} "other".`);
  if (takesTwo && fields.has('between')) throw fields.error('between', '"between" is for pairs within one layer.');
  const { layer, other, options } = readMeasurement(fields);
  const below = fields.length('below');
  const inputs: [NodeId] | [NodeId, NodeId] = other ? [layer.node, other.node] : [layer.node];
  const node = fields.graph.add({ op: 'pairs', inputs, relation, below, ...(options && { options }) });
  return {
    node,
    name: `(${relation} of ${layer.name}${other ? ` to ${other.name}` : ''} below ${amount(below, 'µm')})`,
  };
}

function polygons(fields: Fields, key: string): Layer {
  const { node, name } = fields.layer(key, ['pairs']);
  return { node: fields.graph.add({ op: 'pairPolygons', inputs: [node] }), name };
}

export const OPERATIONS: Readonly<Record<string, Operation>> = {
  and: boolean,
  or: boolean,
  not: boolean,
  xor: boolean,
  size,
  wide,
  holes: ofPolygons,
  hulls,
  extents: ofPolygons,
  vertices,
  snap,
  moved,
  interacting,
  notInteracting: relation('not touching', (graph, a, b) => graph.combine('notInteracting', a, b)),
  inside: relation('inside', (graph, a, b) => graph.combine('inside', a, b)),
  notInside: relation('not inside', notInside),
  outside: relation('outside', (graph, a, b) => graph.combine('outside', a, b)),
  overlapping,
  covering: relation('covering', (graph, a, b) => graph.combine('interacting', a, graph.combine('inside', b, a))),
  select,
  connected,
  inCells,
  notInCells: inCells,
  texts,
  die: ({ graph }) => ({ node: graph.die(), name: 'the die' }),
  edges,
  insidePart: part('inside'),
  outsidePart: part('outside'),
  extend,
  pairs,
  polygons,
};
