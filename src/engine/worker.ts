import { parentPort } from 'node:worker_threads';
import { CheckError } from '../support/errors';
import { compileProgram } from './compiler/compile';
import type { Program } from './model/program';
import { claimed } from './run/claims';
import type { FromWorker, ToWorker } from './run/workers';
import { timedTask, type Times } from './tiles/task';

let current: { program: Program; times: Times };

function work(message: ToWorker, reply: (message: FromWorker) => void): void {
  if ('setup' in message) {
    current = { program: compileProgram(message.setup), times: message.times };
    return;
  }
  const { tasks, claims, thread, threads } = message;
  for (const task of claimed(tasks, claims, thread, threads)) {
    reply({ task, ...timedTask(current.program, tasks[task], current.times) });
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
