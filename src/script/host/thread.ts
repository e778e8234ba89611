import { join } from 'node:path';
import { MessageChannel, Worker } from 'node:worker_threads';
import { rubyCode } from './code';
import type { Request, WorkerSetup } from './messages';

/** The path holds from src/ and from dist/. */
const WORKER = '../../../dist/script/host/worker.js';
/** Ruby's own limit on recursion should be met before this one. */
const STACK_MB = 64;

/** An interpreter in a thread of its own, good for one script. Until it is given one, it keeps no program alive. */
export class RubyThread {
  private readonly channel = new MessageChannel();
  private readonly bell = new Int32Array(new SharedArrayBuffer(4));
  private readonly worker: Worker;
  private readonly failure: Promise<Error>;

  constructor() {
    const workerData: WorkerSetup = { code: rubyCode(), port: this.channel.port2, bell: this.bell };
    this.worker = new Worker(join(__dirname, WORKER), {
      workerData,
      transferList: [workerData.port],
      execArgv: [],
      resourceLimits: { stackSizeMb: STACK_MB },
    });
    this.failure = new Promise((resolve) => this.worker.on('error', resolve));
    this.worker.unref();
  }

  /** Ruby stands still from each request until `reply`. */
  listen(onRequest: (request: Request) => void): void {
    this.channel.port1.on('message', onRequest);
    void this.failure.then((error) => onRequest({ kind: 'crash', message: String(error) }));
  }

  reply(answer: unknown): void {
    this.channel.port1.postMessage(answer);
    Atomics.store(this.bell, 0, 1);
    Atomics.notify(this.bell, 0);
  }

  stop(): void {
    this.channel.port1.close();
    void this.worker.terminate();
  }
}
