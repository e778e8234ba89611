// What distance checks and the layer operation `pairs` have in common.
import { describeRange, readRange } from './conditions';
import type { Fields, Layer } from './fields';
import { requireConductor } from './nets';
import type { Kind, NodeId, PairOptions } from '../plan/plan';

export const POLYGONS_OR_EDGES: readonly Kind[] = ['polygons', 'edges'];

export interface Measurement {
  layer: Layer;
  other?: Layer;
  options?: PairOptions;
  nets?: NodeId;
  /** The options as the end of a sentence. */
  words: string;
}

function readOptions(fields: Fields): PairOptions {
  const metric = fields.get<PairOptions['metric'] | 'euclidean'>('metric');
  const between = fields.get<string>('between');
  return {
    ...(metric && metric !== 'euclidean' && { metric }),
    ...(between && { polygons: between === 'samePolygon' ? 'same' : 'different' }),
    ...(fields.has('net') && { net: fields.get<PairOptions['net']>('net') }),
    ...(fields.has('parallelRun') && { parallelRun: readRange(fields, 'parallelRun', 'µm') }),
    ...(fields.get<boolean>('parallelOnly') && { parallelOnly: true }),
    ...(fields.get<boolean>('allowAbutting') && { allowAbutting: true }),
  };
}

function describeOptions({ metric, polygons, net, parallelRun, parallelOnly, allowAbutting }: PairOptions): string {
  const clauses = [
    polygons && (polygons === 'same' ? 'within one polygon' : 'between different polygons'),
    net && (net === 'same' ? 'on the same net' : 'between different nets'),
    parallelOnly && 'between parallel edges',
    parallelRun && `where the edges run side by side for ${describeRange(parallelRun, 'µm')}`,
    metric && (metric === 'projection' ? 'measured straight across' : 'measured with square corners'),
    allowAbutting && 'unless they abut',
  ];
  return clauses.map((clause) => (clause ? `, ${clause}` : '')).join('');
}

/** Reads `layer`, `other` and the options. If one layer holds edges, the other is turned into edges too. */
export function readMeasurement(fields: Fields, kinds: readonly Kind[] = POLYGONS_OR_EDGES): Measurement {
  const { graph } = fields;
  const keys = ['layer', 'other'].filter((key) => fields.has(key));
  let layers = keys.map((key) => fields.layer(key, kinds));
  if (layers.some(({ node }) => graph.kind(node) === 'edges')) {
    const stray = ['between', 'net', 'widerThan'].find((key) => fields.has(key));
    if (stray) throw fields.error(stray, `"${stray}" needs polygons, and these are edges.`);
    layers = layers.map(({ node, name }) => ({ node: graph.asEdges(node), name }));
  }
  const options = readOptions(fields);
  const measurement: Measurement = { layer: layers[0], other: layers.at(1), words: describeOptions(options) };
  if (Object.keys(options).length > 0) measurement.options = options;
  if (options.net) {
    const network = fields.scope.networkAt(fields.slot('nets'));
    keys.forEach((key, index) => requireConductor(network, layers[index], fields.slot(key)));
    measurement.nets = network.node;
  } else if (fields.has('nets')) throw fields.error('nets', '"nets" needs "net": "same" or "different" beside it.');
  return measurement;
}
