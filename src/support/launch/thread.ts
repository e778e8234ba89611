// The first file of a worker thread. Its argument is the bundle to run.
import { runBundle } from './code-cache';

runBundle(process.argv[2]);
