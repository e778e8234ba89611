import type { PlanRule } from '../../plan/plan';
import type { Builder } from '../program/builder';
import type { Check } from '../model/step';
import type { CheckMaker } from './types';

/** These look at each polygon by itself, so they find nothing in some of a layer's polygons if nothing in all. */
const OF_SINGLE_POLYGONS: ReadonlySet<PlanRule['check']> = new Set(['grid', 'angle', 'corner']);
/** The same holds for these. They select by shape themselves, so screening pays only where it spares tracing nets. */
const OF_WHOLE_POLYGONS: ReadonlySet<PlanRule['check']> = new Set(['area', 'cut', 'shape']);

export function canScreen(builder: Builder, rule: PlanRule): boolean {
  const { op } = builder.plan.nodes[rule.layer];
  if (op === 'connected' && OF_WHOLE_POLYGONS.has(rule.check)) return true;
  return OF_SINGLE_POLYGONS.has(rule.check) && (op === 'select' || op === 'connected');
}

/** Checks all polygons first. Selecting by shape means following a power grid through every tile, and is rarely needed. */
export function screened(builder: Builder, rule: PlanRule, make: CheckMaker<PlanRule['check']>): Check | undefined {
  const [source] = builder.plan.nodes[rule.layer].inputs as [number];
  const [ofAll, ofSelected] = [make(builder, { ...rule, layer: source }), make(builder, rule)];
  if (!ofAll || !ofSelected) return undefined;
  return async (run) => {
    const found = await ofAll(run);
    return found.faults.length === 0 ? found : ofSelected(run);
  };
}
