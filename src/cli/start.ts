import { Session } from './session';
import { needsSupervisor, supervise } from './supervisor';
import { tuneV8 } from './tune-v8';

// Loaded behind the guards, so that a broken installation exits with 2 as well, and not with Node's 1.
// eslint-disable-next-line @typescript-eslint/no-require-imports
const loadProgram = (): typeof import('./program') => require('./program') as typeof import('./program');

const args = process.argv.slice(2);
const session = new Session();

async function run(): Promise<number> {
  session.guardProcess();
  if (!needsSupervisor(args)) {
    tuneV8();
    session.heedSignals();
    return loadProgram().runProgram(args, session);
  }
  try {
    return await supervise(args);
  } catch (error) {
    await loadProgram().prepareToFail(args, session);
    throw error;
  }
}

run().then(
  (status) => session.finish(status),
  (error: unknown) => session.fail(error),
);
