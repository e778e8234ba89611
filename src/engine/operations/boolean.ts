import { type BooleanOperation, combine } from '../../geometry/region/merge';
import { EMPTY_REGION } from '../../geometry/region/region';
import type { Builder, Layer } from '../program/builder';
import { use } from '../program/types';

export function boolean(builder: Builder, operation: BooleanOperation, a: Layer, b: Layer): Layer {
  const { empty } = builder;
  const needsFirst = operation === 'and' || operation === 'not';
  if (a === empty) return needsFirst ? empty : b;
  if (b === empty) return operation === 'and' ? empty : a;
  if (a === b) return operation === 'and' || operation === 'or' ? a : empty;
  const ids = operation === 'not' ? [a.id, b.id] : [a.id, b.id].sort();
  return builder.step(`${operation} ${ids.join(' ')}`, () => ({
    uses: [use(a), use(b)],
    compute: (tile, margin) => {
      const first = tile.get(a, margin);
      return first.isEmpty && needsFirst ? EMPTY_REGION : combine(first, tile.get(b, margin), operation);
    },
  }));
}
