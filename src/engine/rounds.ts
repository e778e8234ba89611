import { type Bounds, intersection, touches } from '../geometry/bounds';
import { BoxIndex } from '../geometry/box-index';
import { WHOLE_PLANE } from '../geometry/region/soup';
import { refuseFlood } from './limits';
import type { Program } from './program/program';
import type { Job, Question, Run } from './program/types';
import type { Progress } from './result';
import type { Executor, Task, TaskResult } from './tiles/task';
import { answerKey } from './tiles/tile';

/** One job on some tiles. It stays in the queue until all of them have run without a question. */
interface Request {
  job: Job<never, unknown>;
  tiles: number[];
  inputs?: Map<number, unknown>;
  outputs: unknown[];
  resolve(outputs: unknown[]): void;
  reject(error: unknown): void;
}

/** A task, the tiles that it stands for, and each one's requests by job. */
interface Batch {
  task: Task;
  tiles: { tile: number; requests: Map<number, Request> }[];
}

/** Gathers what checks ask for into rounds of tasks, and has tiles' questions answered between the rounds. */
export class Rounds implements Run {
  rounds = 0;
  /** Tiles of the first round that did not repeat another, or come from an earlier run. */
  distinctTiles = 0;
  private queue: Request[] = [];
  private isScheduled = false;
  private violations = 0;
  private index?: BoxIndex;
  private readonly answers: Record<string, unknown>[];
  private readonly answering = new Map<string, Promise<void>>();

  constructor(
    private readonly program: Program,
    readonly tiles: readonly Bounds[],
    /** Equal for tiles that see the same. */
    private readonly signatures: readonly (string | number)[],
    private readonly executor: Executor,
    private readonly onProgress?: (progress: Progress) => void,
  ) {
    this.answers = tiles.map(() => ({}));
  }

  tilesAt(box: Bounds): number[] {
    const clamp = (value: number): number => Math.min(Math.max(value, WHOLE_PLANE.x1), WHOLE_PLANE.x2);
    const corners = ({ x1, y1, x2, y2 }: Bounds): number[] => [x1, y1, x2, y2].map(clamp);
    this.index ??= new BoxIndex(Int32Array.from(this.tiles.flatMap(corners)));
    const [x1, y1, x2, y2] = corners(intersection(box, this.program.domain));
    return this.index.search({ x1, y1, x2, y2 }).filter((tile) => touches(this.tiles[tile], box));
  }

  everyTile<Input, Output>(job: Job<Input, Output>, inputs?: Map<number, Input>): Promise<(Output | undefined)[]> {
    return this.request(job, [...this.tiles.keys()], inputs);
  }

  someTiles<Input, Output>(job: Job<Input, Output>, inputs: Map<number, Input>): Promise<(Output | undefined)[]> {
    return this.request(job, [...inputs.keys()], inputs);
  }

  private request<Input, Output>(
    job: Job<Input, Output>,
    tiles: number[],
    inputs?: Map<number, Input>,
  ): Promise<Output[]> {
    return new Promise<unknown[]>((resolve, reject) => {
      const outputs = new Array<unknown>(this.tiles.length).fill(undefined);
      if (tiles.length === 0) resolve(outputs);
      else this.enqueue({ job: job as Job<never, unknown>, tiles, inputs, outputs, resolve, reject });
    }) as Promise<Output[]>;
  }

  private enqueue(request: Request): void {
    this.queue.push(request);
    this.schedule();
  }

  /** By the next turn of the event loop, all that were waiting for the last round have made their next request. */
  private schedule(): void {
    if (this.isScheduled || this.queue.length === 0) return;
    this.isScheduled = true;
    setImmediate(() => {
      // A task holds a job once, so a second request for it waits for the next round.
      const firsts = new Map(this.queue.toReversed().map((request) => [request.job.id, request]));
      const requests = [...firsts.values()].sort((a, b) => a.job.id - b.job.id);
      this.queue = this.queue.filter((request) => firsts.get(request.job.id) !== request);
      this.runRound(requests).then(
        () => {
          this.isScheduled = false;
          this.schedule();
        },
        (error: unknown) => requests.forEach((request) => request.reject(error)),
      );
    });
  }

  private async runRound(requests: Request[]): Promise<void> {
    const batches = this.makeBatches(requests);
    const phase = ++this.rounds === 1 ? 'Checking' : `Joining, round ${this.rounds}`;
    const asked: (Question & { step: number; request: Request })[] = [];
    let done = 0;
    this.onProgress?.({ phase, done, total: batches.length });
    await this.executor.run(
      batches.map(({ task }) => task),
      (index, result, isReused) => {
        if (this.rounds === 1 && !isReused) this.distinctTiles++;
        for (const { tile, requests: own } of batches[index].tiles) {
          this.store(result, tile, own);
          for (const { job, ...question } of result.questions) {
            asked.push({ ...question, tile, request: own.get(job) as Request });
          }
        }
        this.onProgress?.({ phase, done: ++done, total: batches.length });
      },
    );
    this.startAnswering(asked.sort((a, b) => a.step - b.step || a.tile - b.tile || a.margin - b.margin));
    for (const request of requests) {
      const own = asked.filter((question) => question.request === request);
      if (own.length === 0) request.resolve(request.outputs);
      else {
        const answers = own.map((question) => this.answering.get(questionKey(question)));
        const tiles = own.map(({ tile }) => tile);
        Promise.all(answers).then(() => this.enqueue({ ...request, tiles }), request.reject);
      }
    }
  }

  private makeBatches(requests: Request[]): Batch[] {
    const byTile = this.tiles.map(() => new Map<number, Request>());
    for (const request of requests) for (const tile of request.tiles) byTile[tile].set(request.job.id, request);
    const batches = new Map<string, Batch>();
    byTile.forEach((own, tile) => {
      if (own.size === 0) return;
      const jobs = [...own].map(([id, { inputs }]) => (inputs?.has(tile) ? { id, input: inputs.get(tile) } : { id }));
      const task = { core: this.tiles[tile], jobs, answers: { ...this.answers[tile] } };
      const key = JSON.stringify([this.signatures[tile], jobs, task.answers]);
      const batch = batches.get(key) ?? { task, tiles: [] };
      batch.tiles.push({ tile, requests: own });
      batches.set(key, batch);
    });
    return [...batches.values()];
  }

  private store({ outputs }: TaskResult, tile: number, requests: Map<number, Request>): void {
    for (const { job, output } of outputs) {
      const request = requests.get(job) as Request;
      request.outputs[tile] = output;
      refuseFlood((this.violations += request.job.count?.(output) ?? 0));
    }
  }

  private startAnswering(asked: (Question & { step: number })[]): void {
    const byStep = new Map<number, Map<string, Question>>();
    for (const question of asked) {
      const key = questionKey(question);
      if (this.answering.has(key)) continue;
      byStep.set(question.step, (byStep.get(question.step) ?? new Map<string, Question>()).set(key, question));
    }
    for (const [step, questions] of byStep) {
      const answered = this.answer(step, [...questions.values()]);
      for (const key of questions.keys()) this.answering.set(key, answered);
    }
  }

  private async answer(id: number, questions: Question[]): Promise<void> {
    const answers = await this.program.steps[id].resolve?.(this, questions);
    if (answers?.length !== questions.length) throw new Error(`Step ${id} left a question unanswered.`);
    questions.forEach(({ tile, margin }, i) => (this.answers[tile][answerKey(id, margin)] = answers[i]));
  }
}

const questionKey = ({ tile, step, margin }: Question & { step: number }): string =>
  `${tile} ${answerKey(step, margin)}`;
