// The GitHub Action: finds the commit to compare with, and runs `sweepdrc check` with the action's inputs.
import { spawnSync } from 'node:child_process';
import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { baseOf, Refusal, requireChange } from './action/base.mjs';
import { obtain } from './action/git.mjs';

const STATUS_NAMES = ['passed', 'failed', 'not-checked'];

const input = (name) => (process.env[`INPUT_${name.toUpperCase()}`] ?? '').trim();

/** Splits at spaces that are not in quotes. Nothing is expanded. */
function wordsOf(text) {
  const words = text.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));
}

function chooseComparison(flags) {
  const since = input('since') || 'auto';
  const file = process.env.GITHUB_EVENT_PATH;
  const event = file ? JSON.parse(readFileSync(file, 'utf8')) : {};
  const isGiven = flags.some((flag) => /^--(baseline|since|no-baseline)(=|$)/.test(flag));
  requireChange(event);
  if (since !== 'auto' && since !== 'none') return [`--since=${obtain(since) ?? since}`];
  if (since === 'none' && isGiven)
    throw new Refusal('"since: none" and "args" each say what to compare with. Remove one.');
  if (isGiven) return [];
  const base = since === 'auto' ? baseOf(event) : undefined;
  return [base === undefined ? '--no-baseline' : `--since=${base}`];
}

/** The folder is the one that action.yml restores and saves. All of it is sent each time, so it is kept small. */
function chooseCache(flags) {
  const isGiven = (name) => flags.some((flag) => flag.split('=')[0] === `--${name}`);
  if (input('cache') === 'none' || isGiven('cache') || !process.env.RUNNER_TEMP) return {};
  return { cache: join(process.env.RUNNER_TEMP, 'sweepdrc-cache'), 'cache-size': isGiven('cache-size') ? '' : '200M' };
}

function check() {
  const flags = wordsOf(input('args'));
  const named = { rules: input('rules'), waivers: input('waivers'), ...chooseCache(flags) };
  const layouts = input('layouts').split(/\s*\n\s*/);
  const args = [
    ...Object.entries(named).flatMap(([name, value]) => (value ? [`--${name}=${value}`] : [])),
    ...layouts.filter(Boolean).map((file) => (file.startsWith('-') ? `./${file}` : file)),
    ...chooseComparison(flags),
    ...flags,
  ];
  const main = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));
  const { status } = spawnSync(process.execPath, [main, 'check', ...args], { stdio: 'inherit' });
  return status === 0 || status === 1 ? status : 2;
}

try {
  process.exitCode = check();
} catch (error) {
  if (!(error instanceof Refusal)) console.error(error);
  console.log(`::error title=sweepdrc::Not checked: ${error.message.replaceAll('%', '%25').replace(/[\r\n]/g, ' ')}`);
  process.exitCode = 2;
}
if (process.env.GITHUB_OUTPUT) appendFileSync(process.env.GITHUB_OUTPUT, `status=${STATUS_NAMES[process.exitCode]}\n`);
