// `npm start`: checks a small circuit that has faults on purpose against a KLayout script, and writes the HTML report.
import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
mkdirSync('out', { recursive: true });

const page = 'out/ring-oscillator-faulty.html';
const args = ['check', 'layouts/ring-oscillator-faulty.xml', '--rules', 'rules/example.drc', '--html', page];
console.log(`$ sweepdrc ${args.join(' ')}\n`);
const { status } = spawnSync(process.execPath, ['dist/cli/main.js', ...args, '--no-github'], { stdio: 'inherit' });

if (status === 1) {
  console.log(`\nThe example has these faults on purpose. To see them on the layout, open\n${resolve(page)}`);
} else {
  console.error(`\nThe check should have found the example's faults and exited with 1, but it exited with ${status}.`);
  process.exitCode = 1;
}
