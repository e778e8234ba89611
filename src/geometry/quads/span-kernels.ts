type Address = number;

/** What src/geometry/kernels/spans/ exports; the functions are described there. */
export interface SpanKernels {
  lendMemory(start: Address, stop: Address): void;
  spreadFlat(edges: Address, count: number, spans: Address): void;
  fillSpans(spans: Address, count: number, fill: number): void;
  sumSpans(spans: Address, count: number): void;
  findTouches(spans: Address, count: number): void;
  sortEnds(spans: Address, numbers: Address, count: number, repeats: Address): void;
  joinBends(
    edges: Address,
    edgeCount: number,
    moved: Address,
    numbers: Address,
    repeats: Address,
    count: number,
    ...distanceLimitAndSlack: number[]
  ): number;
}
