// The way between regions and the kernels for slanted edges.
import { NO_SPANS, SPAN_SIZE } from '../lines/span-list';
import type { Kernels } from '../quads/kernels';
import { withKernels, type Workspace } from '../quads/workspace';
import { recordsOf, type Region } from './region';

/** Flat edges, and loose ones as records. */
export interface Edges {
  flat: Int32Array;
  records: Float64Array;
}

export const SPAN_BYTES = 8 * SPAN_SIZE;

export const edgeRecordsOf = (region: Region): Edges => ({ flat: region.flat, records: recordsOf(region) });

/** One call of a kernel on edges, which lie at `spans` with the flat ones first. */
export class SpanCall {
  readonly count: number;
  readonly spans: number;

  constructor(
    readonly space: Workspace,
    { flat, records }: Edges,
  ) {
    const flatCount = flat.length >> 2;
    this.count = flatCount + records.length / SPAN_SIZE;
    this.spans = space.scratch(SPAN_BYTES * this.count);
    space.kernels.spreadFlat(space.addressOf(flat), flatCount, this.spans);
    this.doubles(this.spans + SPAN_BYTES * flatCount, records.length).set(records);
  }

  /** Lends the kernel all scratch space that is left. If that is too little, the whole call starts again with more. */
  run<Result>(work: (kernels: Kernels) => Result): Result {
    const { space } = this;
    space.kernels.lendMemory(space.scratch(0), space.bytes - 16);
    try {
      return work(space.kernels);
    } catch (error) {
      if (space.results[0] < 0) space.scratch(space.bytes);
      throw error;
    }
  }

  /** It holds until the next call. */
  doubles(address: number, length: number): Float64Array {
    return new Float64Array(this.space.results.buffer, address, length);
  }

  /** A copy of a list that the kernel has reported. */
  reportedDoubles(list: number): Float64Array {
    const { results } = this.space;
    const length = results[2 * list + 1] >> 3;
    return length === 0 ? NO_SPANS : this.doubles(results[2 * list], length).slice();
  }

  reportedEdges(): Edges {
    const { space } = this;
    return { flat: space.keep(space.results[0], space.results[1] >> 2), records: this.reportedDoubles(1) };
  }
}

export function withSpans<Result>(edges: Edges, work: (call: SpanCall) => Result): Result {
  return withKernels((space) => work(new SpanCall(space, edges)));
}
