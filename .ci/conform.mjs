// Runs groups of the conformance cases that lie beside the repository, in ../shared. Their differences must be
// exactly those of known-differences.txt: a new one fails, and so does one that is gone.
import { execFile } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';

const SHARED = '../shared';
const groups = process.argv.slice(2);
const isChosen = (text) => groups.some((group) => text.startsWith(group));

if (!existsSync(`${SHARED}/cases.json`)) {
  console.error(`The conformance cases are not in ${SHARED}.`);
  process.exit(2);
}

/** A refusal's message names files by where they happen to lie. */
const withoutPaths = (line) => line.replace(/^(exit status \d+):.*/, '$1');

/** Each difference as "case: what". */
function differencesOf(prefixes) {
  return new Promise((resolve, reject) => {
    const args = [`${SHARED}/tools/conform.mjs`, '--verbose', ...prefixes];
    execFile(process.execPath, args, { maxBuffer: 1 << 28 }, (_, stdout, stderr) => {
      if (!/^conform: [1-9]\d* passed|^conform: 0 passed, [1-9]/m.test(stdout))
        return reject(new Error(stdout + stderr));
      const failures = stdout
        .replace(/^conform: .*\n/m, '')
        .split(/^FAIL /m)
        .slice(1);
      const lines = failures.map((failure) => failure.trim().split('\n'));
      resolve(
        lines.flatMap(([head, ...rest]) => rest.map((line) => `${head.split(':')[0]}: ${withoutPaths(line.trim())}`)),
      );
    });
  });
}

const names = JSON.parse(readFileSync(`${SHARED}/cases.json`, 'utf8'))
  .map(({ name }) => name)
  .filter(isChosen);
// The runner picks cases by the start of their names, so a name that starts with another comes along with that.
const queue = names.filter((name) => !names.some((other) => other !== name && name.startsWith(other)));
const found = new Set();
await Promise.all(
  Array.from({ length: availableParallelism() }, async () => {
    while (queue.length > 0) for (const line of await differencesOf(queue.splice(0, 2))) found.add(line);
  }),
);

const known = readFileSync(new URL('known-differences.txt', import.meta.url), 'utf8')
  .split('\n')
  .filter(isChosen);
const faults = [
  ...[...found].filter((line) => !known.includes(line)),
  ...known.filter((line) => !found.has(line)).map((line) => `${line} (listed as known, but gone)`),
];
const casesIn = (lines) => new Set(lines.map((line) => line.split(':')[0]));
const failed = casesIn(faults);
const differing = [...casesIn(known)].filter((name) => !failed.has(name));
for (const fault of faults) console.log(fault);
console.log(`${differing.length} cases differ only as listed in .ci/known-differences.txt: ${differing.join(', ')}`);
console.log(`conform: ${names.length - failed.size - differing.length} passed, ${failed.size} failed`);
process.exitCode = failed.size > 0 || names.length === 0 ? 1 : 0;
