import { type Bounds, intersection, touches } from '../../geometry/bounds';
import { BoxIndex } from '../../geometry/box-index';
import { WHOLE_PLANE } from '../../geometry/region/soup';
import type { Program } from '../model/program';
import type { Job, Step } from '../model/step';
import type { Executor, Looks, UnitResult } from '../model/task';
import type { Progress } from '../result';
import { makeBatches, type Site, type Taker, WHOLE, type Wish } from './batches';
import { Flood } from './flood';
import { Keys } from './keys';
import { type Reads, readsOf } from './reads';
import { Store, type StoreRun } from './store';

/** What others wait for runs first, so that those who wait run together afterwards. */
const [ON_WHOLE_LAYERS, STORING, CHECKING] = [0, 1, 2];
/** In margin steps. A sight that was too short grows to at least this, since each try takes a round. */
const LEAST_WIDENED = 4;
/** Edges that are cut to a tile's window sooner than they are cut for all tiles. */
const SHARED_PART = 1000;

/** It is open until all its tiles have run without lacking anything. */
interface Request extends Wish {
  rank: number;
  outputs: Map<number, unknown>;
  /** Of the round in hand: the tiles that must run again, and the steps that they lack. */
  again: number[];
  lacks: Set<number>;
  resolve(outputs: Map<number, unknown>): void;
  reject(error: unknown): void;
}

export interface RoundOptions extends Pick<Site, 'signedSight'> {
  threads: Executor;
  /** For the tasks of checks. Signatures are always hashed on the threads. */
  executor: Executor;
  looks?: Looks;
  onProgress?: (progress: Progress) => void;
}

/** Gathers what checks ask for into rounds of tasks, and has the layers stored that tiles lack. */
export class Rounds implements StoreRun {
  rounds = 0;
  /** The tiles of the first round that did not only repeat others, or come from an earlier run. */
  readonly swept = new Set<number>();
  readonly flood: Flood;
  private queue: Request[] = [];
  private readonly open = new Set<Request>();
  private isScheduled = false;
  private index?: BoxIndex;
  private readonly reads = new Map<number, Reads>();
  private readonly site: Site;

  constructor(
    private readonly program: Program,
    readonly tiles: readonly Bounds[],
    private readonly options: RoundOptions,
  ) {
    const { signedSight, threads } = options;
    this.flood = new Flood(program.ruleOfJob);
    const isSigned = tiles.some((_, tile) => signedSight(tile) !== undefined);
    const store = new Store(program, this, isSigned ? 0 : SHARED_PART);
    this.site = { program, tiles, store, keys: new Keys(program, threads, options.looks), signedSight };
  }

  tilesAt(box: Bounds): number[] {
    const clamp = (value: number): number => Math.min(Math.max(value, WHOLE_PLANE.x1), WHOLE_PLANE.x2);
    const corners = ({ x1, y1, x2, y2 }: Bounds): number[] => [x1, y1, x2, y2].map(clamp);
    this.index ??= new BoxIndex(Int32Array.from(this.tiles.flatMap(corners)));
    const [x1, y1, x2, y2] = corners(intersection(box, this.program.domain));
    return this.index.search({ x1, y1, x2, y2 }).filter((tile) => touches(this.tiles[tile], box));
  }

  everyTile<Input, Output>(job: Job<Input, Output>, inputs?: Map<number, Input>): Promise<(Output | undefined)[]> {
    return this.byTile(this.request(job, CHECKING, [...this.tiles.keys()], inputs));
  }

  someTiles<Input, Output>(job: Job<Input, Output>, inputs: Map<number, Input>): Promise<(Output | undefined)[]> {
    return this.byTile(this.request(job, CHECKING, [...inputs.keys()], inputs));
  }

  inTiles(job: Job<never, unknown>, tiles = [...this.tiles.keys()]): Promise<unknown[]> {
    const [{ step }] = job.uses;
    const waitsFor = ({ lacks, reads }: Request): boolean =>
      [...lacks].some((id) => id === step.id || this.program.steps[id].presenceOf === step) ||
      reads.prerequisites.includes(step);
    return this.byTile(this.request(job, !step.isSparse && [...this.open].some(waitsFor) ? STORING : CHECKING, tiles));
  }

  async onWholeLayers(job: Job<never, unknown>): Promise<unknown> {
    return (await this.request(job, ON_WHOLE_LAYERS, [WHOLE])).get(WHOLE);
  }

  whole<Value>(step: Step<Value>): Promise<Value> {
    return this.site.store.whole(step) as Promise<Value>;
  }

  private async byTile<Output>(outputs: Promise<Map<number, unknown>>): Promise<(Output | undefined)[]> {
    const found = await outputs;
    return this.tiles.map((_, tile) => found.get(tile) as Output | undefined);
  }

  private request<Input>(
    typed: Job<Input, unknown>,
    rank: number,
    tiles: number[],
    inputs?: Map<number, Input>,
  ): Promise<Map<number, unknown>> {
    if (tiles.length === 0) return Promise.resolve(new Map());
    const job = typed as Job<never, unknown>;
    const reads = this.reads.get(job.id) ?? readsOf(this.program, job);
    this.reads.set(job.id, reads);
    return new Promise((resolve, reject) => {
      const state = { outputs: new Map(), sights: new Map(), again: [], lacks: new Set<number>() };
      const request = { job, reads, rank, tiles, inputs, resolve, reject, ...state };
      this.open.add(request);
      this.enqueue(request, reads.prerequisites);
    });
  }

  private enqueue(request: Request, after: Step<unknown>[]): void {
    Promise.all(after.map((step) => this.site.store.provide(step))).then(() => {
      request.lacks.clear();
      this.queue.push(request);
      this.schedule();
    }, request.reject);
  }

  /** By the next turn of the event loop, all that were waiting for the last round have made their next request. */
  private schedule(): void {
    if (this.isScheduled || this.queue.length === 0) return;
    this.isScheduled = true;
    setImmediate(() => {
      const requests = this.takeRound();
      this.runRound(requests).then(
        () => {
          this.isScheduled = false;
          this.schedule();
        },
        (error: unknown) => this.open.forEach((request) => request.reject(error)),
      );
    });
  }

  private takeRound(): Request[] {
    const rank = this.queue.reduce((least, request) => Math.min(least, request.rank), CHECKING);
    // A task holds a job once, so a second request for it waits for the next round.
    const ranked = this.queue.filter((request) => request.rank === rank);
    const firsts = new Map(ranked.toReversed().map((request) => [request.job.id, request]));
    this.queue = this.queue.filter((request) => firsts.get(request.job.id) !== request);
    this.site.store.dropAllBut((step) => [...this.open].some(({ reads }) => reads.steps.has(step)));
    return [...firsts.values()].sort((a, b) => a.job.id - b.job.id);
  }

  private async runRound(requests: Request[]): Promise<void> {
    const { executor, onProgress } = this.options;
    const batches = await makeBatches(this.site, requests);
    const isTiled = requests[0].rank !== ON_WHOLE_LAYERS;
    if (isTiled) this.rounds++;
    const phase = this.rounds <= 1 ? 'Checking' : `Joining, round ${this.rounds}`;
    const isInterim = requests[0].rank === STORING;
    let done = 0;
    if (isTiled) onProgress?.({ phase, done, total: batches.length });
    await executor.run(
      batches.map(({ task }) => ({ ...task, isInterim })),
      (index, result, isReused) => {
        const { tile, task, takers } = batches[index];
        if (isTiled && this.rounds === 1 && !isReused) this.swept.add(tile);
        result.forEach((own, unit) => takers[unit].forEach((taker) => this.take(taker, own, task.units[unit].sight)));
        if (isTiled) onProgress?.({ phase, done: ++done, total: batches.length });
      },
    );
    for (const request of requests) this.settle(request);
  }

  private take({ tile, wishes }: Taker<Request>, { outputs, lacks, empties, shares }: UnitResult, sight: number): void {
    for (const [step, share] of shares) this.site.store.handIn(step, tile, share);
    for (const [step, isEmpty] of empties) this.site.store.note(step, tile, isEmpty);
    for (const [position, output] of outputs) {
      const { job, outputs: byTile } = wishes[position];
      byTile.set(tile, this.flood.admit(job, output));
    }
    for (const [position, lack] of lacks) {
      const request = wishes[position];
      request.again.push(tile);
      if ('step' in lack) request.lacks.add(lack.step).add(this.program.steps[lack.step].alongWith?.id ?? lack.step);
      else request.sights.set(tile, widened(sight, lack.sight, this.program.marginStep));
    }
  }

  private settle(request: Request): void {
    if (request.again.length === 0) {
      this.open.delete(request);
      return request.resolve(request.outputs);
    }
    request.tiles = request.again;
    request.again = [];
    const lacked = [...request.lacks].sort((a, b) => a - b);
    this.enqueue(
      request,
      lacked.map((step) => this.program.steps[step]),
    );
  }
}

function widened(sight: number, least: number, marginStep: number): number {
  sight = Math.max(2 * sight, LEAST_WIDENED * marginStep);
  while (sight < least) sight *= 2;
  return sight;
}
