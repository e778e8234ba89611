// Finds and runs KLayout itself.
import { spawn, type StdioOptions } from 'node:child_process';
import { accessSync, constants, realpathSync, statSync } from 'node:fs';
import { constants as system } from 'node:os';
import { delimiter, resolve } from 'node:path';
import { CheckError } from '../../support/errors';
import { isStandIn } from './stand-in';

/**
 * Holds a job's arguments, and the programs that it has been handed to. A wrapper that calls `klayout` again leads back
 * to a stand-in, which must then try the next one.
 */
const TRAIL = 'SWEEPDRC_HANDED_OVER';

interface Trail {
  args: readonly string[];
  programs: string[];
}

function triedFor(args: readonly string[]): string[] {
  const trail = JSON.parse(process.env[TRAIL] || 'null') as Trail | null;
  return trail && JSON.stringify(trail.args) === JSON.stringify(args) ? trail.programs : [];
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The first `klayout` on PATH that is not ours. */
export function findRealKlayout(args: readonly string[]): string | undefined {
  const tried = triedFor(args);
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => resolve(folder, 'klayout'))
    .find((path) => isProgram(path) && !isStandIn(path) && !tried.includes(realpathSync(path)));
}

interface RunOptions {
  signal?: AbortSignal;
  /** Gets what KLayout prints. Without it, KLayout has this process's streams. */
  onOutput?(stream: 'stdout' | 'stderr', text: string): void;
}

/** Gives KLayout's exit status, as a shell would. */
export function runRealKlayout(program: string, args: readonly string[], options: RunOptions): Promise<number> {
  const { signal, onOutput } = options;
  const trail: Trail = { args, programs: [...triedFor(args), realpathSync(program)] };
  const stdio: StdioOptions = onOutput ? ['ignore', 'pipe', 'pipe'] : 'inherit';
  const child = spawn(program, args, { stdio, signal, env: { ...process.env, [TRAIL]: JSON.stringify(trail) } });
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream]?.setEncoding('utf8').on('data', (text: string) => onOutput?.(stream, text));
  }
  return new Promise((resolve, reject) => {
    child.on('error', (error) => reject(signal?.reason ?? new CheckError(`cannot run ${program}: ${error.message}`)));
    child.on('close', (status, killedBy) => resolve(status ?? 128 + system.signals[killedBy as NodeJS.Signals]));
  });
}
