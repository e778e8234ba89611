import { withKernels } from './workspace';

/** Sorts records of four integers in place by their first `keys` fields. Stable; a radix sort. */
export function sortQuads(records: Int32Array, keys: 1 | 2): Int32Array {
  if (records.length <= 4) return records;
  return withKernels((space, kernels) => {
    const address = space.addressOf(records);
    kernels.sortRecords(address, records.length >> 2, keys, space.scratch(records.byteLength));
    if (!space.holds(records)) records.set(space.view(address, records.length));
    return records;
  });
}
