// Checks that are compiled to `forbidden` on a derived layer.
import type { CompiledCheck } from './compiled-check';
import { amount } from './conditions';
import type { Fields, Layer } from './fields';
import type { Graph } from '../plan/graph';
import type { NodeId } from '../plan/plan';

function forbid(node: NodeId, { name }: Layer, requirement: string, message: string): CompiledCheck {
  return { layer: { node, name }, check: { check: 'forbidden' }, requirement, message };
}

export function maxWidth(fields: Fields): CompiledCheck {
  const [layer, max] = [fields.layer('layer'), fields.length('max')];
  const limit = amount(max, 'µm');
  const requirement = `${layer.name} must be at most ${limit} wide.`;
  return forbid(fields.graph.wide(layer.node, max), layer, requirement, `${layer.name} is more than ${limit} wide.`);
}

export function maxDistance(fields: Fields): CompiledCheck {
  const { graph } = fields;
  const [layer, other, max] = [fields.layer('layer'), fields.layer('other'), fields.length('max')];
  const near = graph.add({ op: 'growOctagon', inputs: [other.node], by: max });
  const limit = amount(max, 'µm');
  return forbid(
    graph.combine('not', layer.node, near),
    layer,
    `All of ${layer.name} must be within ${limit} of ${other.name}.`,
    `${layer.name} is more than ${limit} from ${other.name}.`,
  );
}

/**
 * The arrays that hold `count` by `count` cuts with all spaces below `min`. A crossing of two gaps is the middle
 * of 2 by 2 cuts; a cut amid four crossings, of 3 by 3; a crossing amid four such cuts, of 4 by 4; and so on.
 */
function tightArrays(graph: Graph, cuts: NodeId, count: number, min: number): NodeId {
  const pairs = graph.add({
    op: 'pairs',
    inputs: [cuts],
    relation: 'space',
    below: min,
    options: { metric: 'projection' },
  });
  const mesh = graph.combine('or', cuts, graph.add({ op: 'pairPolygons', inputs: [pairs] }));
  const holes = graph.add({ op: 'holes', inputs: [mesh] });
  const crossings = graph.add({ op: 'select', inputs: [holes], where: { longSide: { below: min } }, invert: false });
  let middles = crossings;
  for (let side = 3; side <= count; side++) {
    middles = graph.add({
      op: 'interactingCount',
      inputs: [side % 2 === 1 ? cuts : crossings, middles],
      count: { min: 4 },
    });
  }
  return graph.combine('interacting', graph.combine('or', mesh, crossings), middles);
}

export function arraySpace(fields: Fields): CompiledCheck {
  const [layer, count, min] = [fields.layer('layer'), fields.number('cuts'), fields.length('min')];
  const [array, limit] = [`array of at least ${count} by ${count} ${layer.name}`, amount(min, 'µm')];
  return forbid(
    tightArrays(fields.graph, layer.node, count, min),
    layer,
    `In an ${array}, the rows or the columns must be at least ${limit} apart.`,
    `An ${array} has both its rows and its columns less than ${limit} apart.`,
  );
}
