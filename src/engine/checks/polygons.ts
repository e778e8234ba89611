import { boundsOfPoints } from '../../geometry/bounds';
import { remembered } from '../../geometry/region/region';
import { isOrthogonal, ringArea } from '../../geometry/lines/rings';
import { type Rings, wholePolygons } from '../markers/polygons';
import { boolean } from '../operations/core/boolean';
import type { Builder, Layer } from '../program/builder';
import { type Fault, Faults } from '../model/faults';
import type { Check } from '../model/step';
import { byConditions } from '../operations/core/conditions';
import { select } from '../operations/core/select';
import { describeReading, firstMiss } from './readings';
import { type CheckMaker, passes, type Rule } from './types';
import { area, figure, length } from './wording';

/** Each polygon of `layer` is a violation. `describe` must not depend on where it lies. */
export function eachPolygon(builder: Builder, layer: Layer, describe: (rings: Rings) => Omit<Fault, 'marker'>): Check {
  if (layer === builder.empty) return passes;
  const { gather } = wholePolygons(builder, layer);
  return async (run) => {
    const describeOnce = remembered(describe);
    const faults = new Faults();
    for (const { rings, shape } of await gather(run)) faults.add({ kind: 'polygon', rings }, describeOnce(shape));
    return { faults };
  };
}

export function areaOfRings(builder: Builder, rings: Rings): number {
  return builder.squareMicrometres(rings.reduce((sum, ring) => sum + ringArea(ring), 0));
}

function sidesOf(builder: Builder, [outline]: Rings): [number, number] {
  const { x1, y1, x2, y2 } = boundsOfPoints(outline);
  return [builder.micrometres(x2 - x1), builder.micrometres(y2 - y1)];
}

function byArea(builder: Builder, say: (size: string) => string): (rings: Rings) => Omit<Fault, 'marker'> {
  return (rings) => {
    const measured = areaOfRings(builder, rings);
    return { message: say(area(measured)), measured, limit: 0, unit: 'µm²' };
  };
}

export const forbidden: CheckMaker<'forbidden'> = (builder, rule) => {
  const { layer, layerName, message = `${layerName} is not allowed.` } = rule;
  if (builder.layer(layer) === builder.empty) return undefined;
  const node = builder.plan.nodes[layer];
  const isTooWide = rule.writtenAs === 'maxWidth' && node.op === 'size';
  return eachPolygon(
    builder,
    builder.layer(layer),
    isTooWide ? describeWide(builder, layerName, 2 * node.by, message) : () => ({ message }),
  );
};

/** Only a rectangle has one width. */
function describeWide(
  builder: Builder,
  what: string,
  limit: number,
  otherwise: string,
): (rings: Rings) => Omit<Fault, 'marker'> {
  return (rings) => {
    if (rings.length > 1 || rings[0].length > 8 || !isOrthogonal(rings[0])) return { message: otherwise };
    const measured = Math.min(...sidesOf(builder, rings));
    return {
      message: `${what} is ${length(measured, limit)} wide, may be ${length(limit)}.`,
      measured,
      limit,
      unit: 'µm',
    };
  };
}

export function overlapOfLayers(builder: Builder, rule: Rule<'overlap'>, other: number): Check | undefined {
  const layer = builder.layer(rule.layer);
  if (layer === builder.empty || builder.layer(other) === builder.empty) return undefined;
  const describe = byArea(builder, (size) => `${rule.layerName} overlaps ${rule.otherName} by ${size}.`);
  return eachPolygon(builder, boolean(builder, 'and', layer, builder.layer(other)), describe);
}

export const containment: CheckMaker<'containment' | 'enclosure'> = (builder, rule) => {
  const layer = builder.layer(rule.layer);
  if (layer === builder.empty) return undefined;
  const describe = byArea(builder, (size) => `${size} of ${rule.layerName} lies outside ${rule.otherName}.`);
  return eachPolygon(builder, boolean(builder, 'not', layer, builder.layer(rule.other)), describe);
};

export function tooSmall(builder: Builder, layer: Layer, min: number): Layer {
  return select(builder, layer, byConditions(builder, { area: { below: min } }, false));
}

export function describeSmall(builder: Builder, what: string, min: number): (rings: Rings) => Omit<Fault, 'marker'> {
  return (rings) => {
    const measured = areaOfRings(builder, rings);
    return {
      message: `${what} has an area of ${area(measured)}, needs ${area(min)}.`,
      measured,
      limit: min,
      unit: 'µm²',
    };
  };
}

export const minimumArea: CheckMaker<'area'> = (builder, { layer, layerName, min }) => {
  if (builder.layer(layer) === builder.empty) return undefined;
  return eachPolygon(builder, tooSmall(builder, builder.layer(layer), min), describeSmall(builder, layerName, min));
};

export const cut: CheckMaker<'cut'> = (builder, { layer, layerName, size }) => {
  if (builder.layer(layer) === builder.empty) return undefined;
  const wrong = byConditions(builder, { shape: 'square', longSide: { min: size, max: size } }, true);
  return eachPolygon(builder, select(builder, builder.layer(layer), wrong), (rings) => {
    const [width, height] = sidesOf(builder, rings);
    const needs = `needs to be a square of ${length(size)}`;
    if (width === size && height === size) return { message: `${layerName} is no upright square, ${needs}.` };
    const measured = Math.abs(width - size) > Math.abs(height - size) ? width : height;
    return {
      message: `${layerName} is ${figure(width)} by ${length(height)}, ${needs}.`,
      measured,
      limit: size,
      unit: 'µm',
    };
  });
};

export const shape: CheckMaker<'shape'> = (builder, { layer, layerName, require: conditions }) => {
  if (builder.layer(layer) === builder.empty) return undefined;
  return eachPolygon(
    builder,
    select(builder, builder.layer(layer), byConditions(builder, conditions, true)),
    (rings) => {
      const reading = firstMiss(builder, conditions, rings);
      if (reading) {
        const { measured, limit, unit } = reading;
        return { message: `${layerName} has the wrong size: ${describeReading(reading)}.`, measured, limit, unit };
      }
      const [width, height] = sidesOf(builder, rings);
      const vertices = rings.reduce((sum, ring) => sum + ring.length / 2, 0);
      const facts = `${figure(width)} by ${length(height)}, ${area(areaOfRings(builder, rings))}, ${vertices} vertices`;
      return { message: `${layerName} has the wrong shape or size: ${facts}.` };
    },
  );
};
