import type { SpanKernels } from './span-kernels';

type Address = number;

/** What src/geometry/kernels/index.ts exports; the functions are described there. */
export interface Kernels extends SpanKernels {
  RESULTS: { value: Address };
  TABLES_END: { value: Address };
  measureRange(first: Address, stop: Address): void;
  interleave(a: Address, stopA: Address, b: Address, stopB: Address, factor: number, to: Address): void;
  selectEdges(edges: Address, count: number, labels: Address, flags: Address, to: Address): number;
  sortRecords(records: Address, count: number, keys: number, spare: Address): void;
  startSweep(): void;
  sweep(first: Address, stop: Address, shift: number, fill: number, output: Address, full: Address): number;
  isSweepClosed(): number;
  splitBySign(edges: Address, count: number, to: Address): number;
  startNearSweep(lower: Address, stop: Address, x1: number, x2: number, leastBits: number, entries: Address): void;
  findNearPairs(first: Address, stop: Address, reach: number, sideways: number, output: Address, full: Address): number;
  countSpanning(pairs: Address, count: number, lowers: Address, uppers: Address, reach: number, counts: Address): void;
  findMaterial(
    edges: Address,
    stop: Address,
    outline: Address,
    outlineStop: Address,
    shift: number,
    output: Address,
    room: number,
  ): number;
  findTouching: Kernels['findMaterial'];
  buildBands(first: Address, stop: Address, left: number, right: number, starts: Address, entries: Address): number;
  findAcross(first: Address, stop: Address, reach: number, ...indexAndOutput: number[]): number;
  pairEnds(edges: Address, count: number, columns: Address, shift: number, ...asideAndOutputs: Address[]): number;
  labelEdges(
    count: number,
    links: Address,
    linksStop: Address,
    more: Address,
    moreStop: Address,
    labels: Address,
  ): number;
  measurePolygons(
    edges: Address,
    count: number,
    labels: Address,
    polygons: number,
    areas: Address,
    boxes: Address,
  ): void;
}

/** The part that is used here. Node's types lack it, and the browser's are not loaded. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (pages: { initial: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: Kernels };
};

const PAGE_BYTES = 1 << 16;

let compiled: object | undefined;

/** The kernels, with a memory of their own. */
export function loadKernels(bytes: number): { kernels: Kernels; buffer: ArrayBuffer } {
  // scripts/build-steps/assembly.mjs makes it. The path holds from src/ and from dist/.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  compiled ??= new WebAssembly.Module(require('../../../dist/geometry/kernels.js') as Uint8Array);
  const memory = new WebAssembly.Memory({ initial: bytes / PAGE_BYTES });
  return { kernels: new WebAssembly.Instance(compiled, { env: { memory } }).exports, buffer: memory.buffer };
}
