// The checks of the deck language: for each, its form in the plan and its demand in words.
import { antenna } from './antenna';
import type { CompiledCheck } from './compiled-check';
import { amount, describeRange, readBounds, readPolygonConditions } from './conditions';
import type { Fields, Layer } from './fields';
import { POLYGONS_OR_EDGES, readMeasurement } from './pairs';
import type { RuleCheck } from '../plan/plan';
import { arraySpace, maxDistance, maxWidth } from './shorthand-checks';

type Check = (fields: Fields) => CompiledCheck;

/** A check of one layer of polygons. */
function ofLayer(build: (fields: Fields, name: string) => [RuleCheck, string]): Check {
  return (fields) => {
    const layer = fields.layer('layer');
    const [check, requirement] = build(fields, layer.name);
    return { layer, check, requirement };
  };
}

/** A check of outlines, from which `unless` exempts whole polygons. */
function ofOutlines(build: (fields: Fields, name: string) => [RuleCheck, string]): Check {
  return (fields) => {
    const { layer, check, requirement } = ofLayer(build)(fields);
    if (!fields.has('unless')) return { layer, check, requirement };
    const { where, words } = readPolygonConditions(fields.inner('unless'));
    const node = fields.graph.add({ op: 'select', inputs: [layer.node], where, invert: true });
    return { layer: { ...layer, node }, check, requirement: `${requirement} Polygons with ${words} are exempt.` };
  };
}

function ofTwoLayers(build: (fields: Fields, name: string, other: Layer) => [RuleCheck, string]): Check {
  return (fields) => {
    const [layer, other] = [fields.layer('layer'), fields.layer('other')];
    const [check, requirement] = build(fields, layer.name, other);
    return { layer, other, check, requirement };
  };
}

/** A check of the shapes as they were drawn, which merging would lose. */
function ofDrawnShapes(check: 'overlap' | 'zeroArea' | 'selfCrossing', demand: string): Check {
  return (fields) => {
    const layer = fields.layer('layer');
    if (!fields.graph.isDrawn(layer.node)) {
      const what = check === 'overlap' ? '"overlap" without "other"' : `"${check}"`;
      throw fields.error(
        'layer',
        `${what} needs a drawn layer or an "or" of drawn layers, and ${layer.name} is derived.`,
      );
    }
    return { layer, check: { check }, requirement: `Shapes drawn on ${layer.name} must ${demand}.` };
  };
}

function distance(
  check: 'width' | 'space' | 'separation' | 'extension' | 'enclosure',
  words: (layer: string, min: string, other?: string) => string,
): Check {
  return (fields) => {
    const measurement = readMeasurement(fields, check === 'enclosure' ? ['polygons'] : POLYGONS_OR_EDGES);
    const { layer, other, options, nets } = measurement;
    const min = fields.length('min');
    const widerThan = fields.has('widerThan') ? fields.length('widerThan') : undefined;
    const wide = widerThan === undefined ? '' : ` where one side is wider than ${amount(widerThan, 'µm')}`;
    const exempt = fields.has('exceptAcross') ? fields.layer('exceptAcross') : undefined;
    const except = exempt ? `, except across ${exempt.name}` : '';
    const limits = { min, ...(widerThan && { widerThan }), ...(options && { options }) };
    return {
      layer,
      other,
      nets,
      check: { check, ...limits, ...(other && { other: other.node }) } as RuleCheck,
      exceptAcross: exempt?.node,
      requirement: `${words(layer.name, amount(min, 'µm'), other?.name)}${wide}${measurement.words}${except}.`,
    };
  };
}

const containment = ofTwoLayers((_, name, other) => [
  { check: 'containment', other: other.node },
  `${name} must lie inside ${other.name}.`,
]);
const enclosure = distance('enclosure', (name, min, other) => `${other} must enclose ${name} by at least ${min}`);
const overlapOfTwo = ofTwoLayers((_, name, other) => [{ check: 'overlap' }, `${name} must not overlap ${other.name}.`]);

function forbidden(fields: Fields): CompiledCheck {
  const layer = fields.layer('layer', POLYGONS_OR_EDGES);
  const check = fields.graph.kind(layer.node) === 'edges' ? 'forbiddenEdges' : 'forbidden';
  return { layer, check: { check }, requirement: `There must be no ${layer.name}.`, message: fields.get('message') };
}

function edgeLength(fields: Fields): CompiledCheck {
  const { node, name } = fields.layer('layer', POLYGONS_OR_EDGES);
  const bounds = readBounds(fields, 'µm');
  return {
    layer: { node: fields.graph.asEdges(node), name },
    check: { check: 'edgeLength', ...bounds },
    requirement: `Each edge of ${name} must be ${describeRange(bounds, 'µm')} long.`,
  };
}

function density(fields: Fields): CompiledCheck {
  const layer = fields.layer('layer');
  const other = fields.has('other') ? fields.layer('other') : { node: fields.graph.die(), name: 'the die' };
  const bounds = readBounds(fields, '%');
  const check: RuleCheck = { check: 'density', other: other.node, ...bounds };
  if (fields.has('window')) {
    const size = fields.length('window');
    const step = fields.has('step') ? fields.length('step') : size / 2;
    if (step > size)
      throw fields.error('step', '"step" is larger than "window", which leaves the area between windows unchecked.');
    check.window = { size, step, atEdge: fields.get<'shift' | 'clip'>('atEdge') ?? 'shift' };
  } else {
    const stray = ['step', 'atEdge'].find((key) => fields.has(key));
    if (stray) throw fields.error(stray, `"${stray}" needs "window" beside it.`);
  }
  const where = check.window ? `each ${amount(check.window.size, 'µm')} window of ${other.name}` : other.name;
  return {
    layer,
    other,
    check,
    needs: 'chip',
    requirement: `${layer.name} must cover ${describeRange(bounds, '%')} of ${where}.`,
  };
}

export const CHECKS: Readonly<Record<string, Check>> = {
  overlap: (fields) =>
    (fields.has('other') ? overlapOfTwo : ofDrawnShapes('overlap', 'not overlap each other'))(fields),
  containment,
  forbidden,
  width: distance('width', (name, min) => `${name} must be at least ${min} wide`),
  space: distance('space', (name, min) => `Spaces in ${name} must be at least ${min}`),
  separation: distance('separation', (name, min, other) => `${name} must be at least ${min} from ${other}`),
  extension: distance('extension', (name, min, other) => `${other} must extend at least ${min} past ${name}`),
  enclosure: (fields) => (fields.length('min', 'may be 0') === 0 ? containment : enclosure)(fields),
  endEnclosure: ofTwoLayers((fields, name, other) => {
    const min = fields.length('min');
    return [
      { check: 'endEnclosure', other: other.node, min },
      `${other.name} must reach at least ${amount(min, 'µm')} past one of the two sides at each corner of ${name}.`,
    ];
  }),
  area: ofLayer((fields, name) => {
    const min = fields.area('min');
    return [{ check: 'area', min }, `Each polygon of ${name} must have an area of at least ${amount(min, 'µm²')}.`];
  }),
  holeArea: ofLayer((fields, name) => {
    const min = fields.area('min');
    return [{ check: 'holeArea', min }, `Each hole in ${name} must have an area of at least ${amount(min, 'µm²')}.`];
  }),
  cut: ofLayer((fields, name) => {
    const size = fields.length('size');
    return [{ check: 'cut', size }, `Each polygon of ${name} must be an upright square of ${amount(size, 'µm')}.`];
  }),
  grid: ofOutlines((fields, name) => {
    const step = fields.length('step');
    return [{ check: 'grid', step }, `Each vertex of ${name} must lie on the ${amount(step, 'µm')} grid.`];
  }),
  angle: ofOutlines((fields, name) => {
    const multipleOf = fields.number('multipleOf') as 45 | 90;
    return [{ check: 'angle', multipleOf }, `Each edge of ${name} must run at a multiple of ${multipleOf}°.`];
  }),
  corner: ofOutlines((fields, name) => {
    const min = fields.number('min');
    return [{ check: 'corner', min }, `Each corner of ${name} must have an inner angle of at least ${min}°.`];
  }),
  edgeLength,
  shape: ofLayer((fields, name) => {
    const { where, words } = readPolygonConditions(fields.inner('require'));
    return [{ check: 'shape', require: where }, `Each polygon of ${name} must have ${words}.`];
  }),
  maxWidth,
  maxDistance,
  arraySpace,
  zeroArea: ofDrawnShapes('zeroArea', 'have an area'),
  selfCrossing: ofDrawnShapes('selfCrossing', 'not cross themselves'),
  count: ofLayer((fields, name) => {
    const max = fields.number('max');
    return [{ check: 'count', max }, `${name} must have at most ${max} ${max === 1 ? 'polygon' : 'polygons'}.`];
  }),
  totalArea: ofLayer((fields, name) => {
    const max = fields.area('max');
    return [{ check: 'totalArea', max }, `The total area of ${name} must be at most ${amount(max, 'µm²')}.`];
  }),
  coverage: ofTwoLayers((fields, name, other) => {
    const bounds = readBounds(fields, '%');
    return [
      { check: 'coverage', other: other.node, ...bounds },
      `${other.name} must cover ${describeRange(bounds, '%')} of each polygon of ${name}.`,
    ];
  }),
  density,
  antenna,
};
