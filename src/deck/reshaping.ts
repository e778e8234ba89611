// Layer operations that give polygons another outline or place.
import type { Range } from '../plan/plan';
import { amount, describeRange, readRange } from './conditions';
import type { Fields, Layer } from './fields';

export function sizeAlong(fields: Fields, key: string): Layer {
  if (fields.get('corners') === 'octagon')
    throw fields.error('along', 'An octagon grows along both axes. Leave out "along" or "corners".');
  const [layer, by, axis] = [fields.layer(key), fields.signedLength('by'), fields.get('along')];
  const [dx, dy] = axis === 'x' ? [by, 0] : [0, by];
  const node = fields.graph.add({ op: 'sizeBy', inputs: [layer.node], dx, dy, limit: 1, kind: 'polygons' });
  return { node, name: `(${layer.name} ${by < 0 ? 'shrunk' : 'grown'} by ${amount(Math.abs(by), 'µm')} in ${axis})` };
}

export function hulls(fields: Fields, key: string): Layer {
  const { graph } = fields;
  const { node, name } = fields.layer(key);
  return { node: graph.combine('or', node, graph.add({ op: 'holes', inputs: [node] })), name: `(hulls of ${name})` };
}

export function vertices(fields: Fields, key: string): Layer {
  const layer = fields.layer(key);
  const angle = fields.has('angle') ? readRange(fields, 'angle', '') : {};
  const turned = (degrees?: number): number | undefined => (degrees === undefined ? undefined : 180 - degrees);
  const turn: Range = {
    min: turned(angle.max),
    max: turned(angle.min),
    above: turned(angle.below),
    below: turned(angle.above),
  };
  const node = fields.graph.add({
    op: 'cornerMarks',
    inputs: [layer.node],
    turn,
    absolute: false,
    invert: false,
    kind: 'polygons',
  });
  return {
    node,
    name: `(corners of ${layer.name}${fields.has('angle') ? ` of ${describeRange(angle, '')} degrees` : ''})`,
  };
}

export function snap(fields: Fields, key: string): Layer {
  const [layer, step] = [fields.layer(key), fields.length('step')];
  const node = fields.graph.add({ op: 'snap', inputs: [layer.node], stepX: step, stepY: step, kind: 'polygons' });
  return { node, name: `(${layer.name} snapped to ${amount(step, 'µm')})` };
}

export function moved(fields: Fields, key: string): Layer {
  const layer = fields.layer(key);
  const [dx, dy] = ['x', 'y'].map((axis) => (fields.has(axis) ? fields.signedLength(axis) : 0));
  const node = fields.graph.add({
    op: 'transform',
    inputs: [layer.node],
    mirror: false,
    angle: 0,
    scale: 1,
    dx,
    dy,
    kind: 'polygons',
  });
  return { node, name: `(${layer.name} moved by ${dx}, ${amount(dy, 'µm')})` };
}
