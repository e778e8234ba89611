import { Session } from './session';
import { tuneV8 } from './tune-v8';

tuneV8();
const session = new Session();
session.guardProcess();
// Loaded behind the guards, so that a broken installation exits with 2 as well, and not with Node's 1.
// eslint-disable-next-line @typescript-eslint/no-require-imports
const { runProgram } = require('./program') as typeof import('./program');
runProgram(process.argv.slice(2), session).then(
  (status) => session.finish(status),
  (error: unknown) => session.fail(error),
);
