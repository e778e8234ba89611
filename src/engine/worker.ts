import { parentPort } from 'node:worker_threads';
import { CheckError } from '../support/errors';
import { compileProgram, type Program } from './program/program';
import type { Setup } from './program/setup';
import { runTask, type Task, type TaskResult } from './tiles/task';

export type ToWorker =
  | { setup: Setup; times: Float64Array }
  /** Threads claim tasks by counting `next` up, so none waits to be fed. */
  | { tasks: readonly Task[]; next: Int32Array };

export type FromWorker = { task: number; result: TaskResult } | { refusal: string };

let current: { program: Program; times: Float64Array };

function work(message: ToWorker, reply: (message: FromWorker) => void): void {
  if ('setup' in message) {
    current = { program: compileProgram(message.setup), times: message.times };
    return;
  }
  const { tasks, next } = message;
  for (let task = Atomics.add(next, 0, 1); task < tasks.length; task = Atomics.add(next, 0, 1)) {
    reply({ task, result: runTask(current.program, tasks[task], current.times) });
  }
}

parentPort?.on('message', (message: ToWorker) => {
  const reply = (answer: FromWorker): void => parentPort?.postMessage(answer);
  try {
    work(message, reply);
  } catch (error) {
    if (!(error instanceof CheckError)) throw error;
    reply({ refusal: error.message });
  }
});
