// Runs sweepdrc and KLayout as whole processes, by the clock on the wall.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const beside = (file) => fileURLToPath(new URL(file, import.meta.url));
/** A folder that lasts as long as this process. */
export const scratch = mkdtempSync(join(tmpdir(), 'sweepdrc-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));

export const BENCH_DECK = beside('../deck.json');

/** Returns the file's path. It lasts as long as this process. */
export function saveLayout(name, bytes) {
  writeFileSync(join(scratch, name), bytes);
  return join(scratch, name);
}

function run(command, args, options) {
  const start = performance.now();
  const outcome = spawnSync(command, args, { stdio: ['ignore', 'ignore', 'pipe', 'pipe'], ...options });
  return { ...outcome, seconds: (performance.now() - start) / 1000 };
}

/** The middle one of three runs, or a single run if it is long. `output` is what it wrote with --json. */
export function runSweepdrc(...args) {
  const json = join(scratch, 'ours.json');
  const command = ['--require', beside('peak-memory.cjs'), beside('../../dist/cli/main.js'), ...args, '--json', json];
  const once = () => {
    const { status, stderr, seconds, output } = run(process.execPath, command);
    if (status !== 0 && status !== 1) throw new Error(`sweepdrc ${args.join(' ')} failed: ${stderr}`);
    return { seconds, bytes: Number(output[3]) };
  };
  const first = once();
  const middle = first.seconds > 5 ? first : [first, once(), once()].sort((a, b) => a.seconds - b.seconds)[1];
  return { ...middle, output: JSON.parse(readFileSync(json, 'utf8')) };
}

export function check(layout, deck, threads = 2) {
  const { output, ...figures } = runSweepdrc('check', layout, '--rules', deck, '--threads', String(threads));
  return { ...figures, shapes: output.layout.shapes, dbu: output.layout.dbu, violations: output.violations };
}

/** Undefined where KLayout is not installed. */
export function klayoutVersion() {
  return spawnSync('klayout', ['-b', '-v'], { encoding: 'utf8' }).stdout?.trim() || undefined;
}

/** With two threads. Gives `failure` in place of figures if it runs out of patience or cannot run the deck. */
export function runKlayout(layout, deck, mode, patience) {
  const output = join(scratch, 'theirs.json');
  const settings = Object.entries({ deck, input: layout, output, mode }).flatMap((pair) => ['-rd', pair.join('=')]);
  const limit = { timeout: Math.ceil(1000 * patience), killSignal: 'SIGKILL' };
  const { status, error, seconds, stderr } = run('klayout', ['-b', '-r', beside('klayout.drc'), ...settings], limit);
  if (error?.code === 'ETIMEDOUT') return { failure: `over ${Math.round(patience)} s` };
  if (status === 0) return { mode, seconds, ...JSON.parse(readFileSync(output, 'utf8')) };
  console.error(`KLayout cannot run ${deck} on ${layout}: ${String(stderr).split('\n')[0]}`);
  return { failure: 'failed' };
}
