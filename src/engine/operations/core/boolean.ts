import { type BooleanOperation, combine } from '../../../geometry/region/merge';
import type { Region } from '../../../geometry/region/region';
import type { Operation } from '../../model/operation';
import { applied } from '../../program/applied';
import type { Builder, Layer } from '../../program/builder';

const NEEDS: Record<BooleanOperation, number[]> = { and: [0, 1], not: [0], or: [], xor: [] };

const BOOLEAN: Operation<BooleanOperation> = {
  apply: (operation, [a, b]) => combine(a as Region, b as Region, operation),
  needs: (operation) => NEEDS[operation],
  passes: (_, [lacksFirst, lacksSecond]) => (lacksSecond ? 0 : lacksFirst ? 1 : undefined),
  tiled: () => ({ reach: 0 }),
};

export function boolean(builder: Builder, operation: BooleanOperation, a: Layer, b: Layer): Layer {
  if (a === b) return operation === 'and' || operation === 'or' ? a : builder.empty;
  const inputs = operation === 'not' || a.id < b.id ? [a, b] : [b, a];
  return applied(builder, 'polygons', { key: operation, operation: BOOLEAN, node: operation, inputs });
}
