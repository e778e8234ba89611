// The GitHub Action: finds the commit to compare with, and runs `sweepdrc check` with the action's inputs.
import { spawnSync } from 'node:child_process';
import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const STATUS_NAMES = ['passed', 'failed', 'not-checked'];

const input = (name) => (process.env[`INPUT_${name.toUpperCase()}`] ?? '').trim();

/** Splits at spaces that are not in quotes. Nothing is expanded. */
function wordsOf(text) {
  const words = text.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));
}

function git(...args) {
  const { status, stdout } = spawnSync('git', args, { encoding: 'utf8' });
  return status === 0 ? stdout.trim() : undefined;
}

/** The id of a commit. It is fetched if the checkout lacks it, as the usual one of a single commit does. */
function obtain(reference) {
  const idOf = (name) => git('rev-parse', '--verify', '--quiet', '--end-of-options', `${name}^{commit}`);
  const present = idOf(reference);
  if (present !== undefined) return present;
  const depth = git('rev-parse', '--is-shallow-repository') === 'true' ? ['--depth=1'] : [];
  const fetched = git('fetch', '--no-tags', ...depth, '--end-of-options', 'origin', reference.replace(/^origin\//, ''));
  return fetched === undefined ? undefined : idOf('FETCH_HEAD');
}

/** What the event that started the workflow is to be compared with, if anything. */
function baseOfEvent() {
  const file = process.env.GITHUB_EVENT_PATH;
  const event = file ? JSON.parse(readFileSync(file, 'utf8')) : {};
  const base = event.pull_request?.base.sha ?? event.merge_group?.base_sha;
  if (base !== undefined) return obtain(base) ?? base;
  // A tag or a run that was started by hand asks about the whole layout.
  if (event.before === undefined || !event.ref?.startsWith('refs/heads/')) return undefined;
  const before = /^0+$/.test(event.before) ? undefined : obtain(event.before);
  // A new branch has no commit before it, and after a forced push that commit may be gone.
  const main = event.repository?.default_branch;
  return before ?? (main === undefined || event.ref === `refs/heads/${main}` ? undefined : obtain(`origin/${main}`));
}

function chooseSince(flags) {
  const since = input('since') || 'auto';
  if (since === 'none') return undefined;
  if (since !== 'auto') return obtain(since) ?? since;
  return flags.some((flag) => /^--(baseline|since)(=|$)/.test(flag)) ? undefined : baseOfEvent();
}

/** The folder is the one that action.yml restores and saves. All of it is sent each time, so it is kept small. */
function chooseCache(flags) {
  const isGiven = (name) => flags.some((flag) => flag.split('=')[0] === `--${name}`);
  if (input('cache') === 'none' || isGiven('cache') || !process.env.RUNNER_TEMP) return {};
  return { cache: join(process.env.RUNNER_TEMP, 'sweepdrc-cache'), 'cache-size': isGiven('cache-size') ? '' : '200M' };
}

const flags = wordsOf(input('args'));
const named = { rules: input('rules'), waivers: input('waivers'), since: chooseSince(flags), ...chooseCache(flags) };
const layouts = input('layouts').split(/\s*\n\s*/);
const args = [
  ...Object.entries(named).flatMap(([name, value]) => (value ? [`--${name}=${value}`] : [])),
  ...layouts.filter(Boolean).map((file) => (file.startsWith('-') ? `./${file}` : file)),
  ...flags,
];

const main = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));
const { status } = spawnSync(process.execPath, [main, 'check', ...args], { stdio: 'inherit' });
process.exitCode = status === 0 || status === 1 ? status : 2;
if (process.env.GITHUB_OUTPUT) appendFileSync(process.env.GITHUB_OUTPUT, `status=${STATUS_NAMES[process.exitCode]}\n`);
