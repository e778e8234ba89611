import { MessageChannel, Worker } from 'node:worker_threads';
import { writeError } from '../../support/files/write-error';
import { inDist, THREAD_LAUNCHER } from '../../support/launch/files';
import { rubyCode } from './code';
import type { Notified, Released, Reply, Request, WorkerSetup } from './messages';

/** Ruby's own limit on recursion should be met before this one. */
const STACK_MB = 64;

/** An interpreter in a thread of its own, good for one script. Until it is given one, it keeps no program alive. */
export class RubyThread {
  private readonly channel = new MessageChannel();
  private readonly bell = new Int32Array(new SharedArrayBuffer(4));
  private readonly worker: Worker;
  private readonly failure: Promise<Error>;
  private isWaiting = false;
  private onReleased: (released: Released) => void = () => {};

  constructor() {
    const workerData: WorkerSetup = { code: rubyCode(), port: this.channel.port2, bell: this.bell };
    this.worker = new Worker(THREAD_LAUNCHER, {
      argv: [inDist('bundles/ruby.js')],
      workerData,
      transferList: [workerData.port],
      execArgv: [],
      resourceLimits: { stackSizeMb: STACK_MB },
    });
    this.failure = new Promise((resolve) => this.worker.on('error', resolve));
    this.worker.unref();
  }

  /** Ruby stands still from each request that is awaited until `reply`. */
  listen(onRequest: (request: Request, isAwaited: boolean) => void): void {
    this.channel.port1.on('message', (message: Request | Notified | Released) => {
      if (message.kind === 'released') return this.onReleased(message);
      if (message.kind === 'notice') return onRequest(message.notice, false);
      this.isWaiting = true;
      onRequest(message, true);
    });
    void this.failure.then((error) => onRequest({ kind: 'crash', message: error.message }, false));
  }

  reply(value: unknown): void {
    this.isWaiting = false;
    this.send({ kind: 'answer', value });
  }

  /** Writes the files that a script with `write: 'later'` has written so far. Call it while Ruby waits for an answer. */
  async releaseFiles(): Promise<void> {
    if (!this.isWaiting) return;
    const { error } = await new Promise<Released>((resolve) => {
      this.onReleased = resolve;
      this.send({ kind: 'release' });
    });
    if (error) throw writeError(error, error.path ?? 'a file of the script');
  }

  stop(): void {
    this.isWaiting = false;
    this.channel.port1.close();
    void this.worker.terminate();
  }

  private send(reply: Reply): void {
    this.channel.port1.postMessage(reply);
    Atomics.store(this.bell, 0, 1);
    Atomics.notify(this.bell, 0);
  }
}
