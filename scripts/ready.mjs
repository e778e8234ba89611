// Installs and builds where that is outstanding, so that `npm start` and `npm test` work on a fresh clone.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const changedAt = (path) => (existsSync(path) ? statSync(path).mtimeMs : 0);
const filesUnder = (folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name));

function npm(command) {
  const { status } = spawnSync(`npm ${command}`, { shell: true, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

const schemas = readdirSync('.').filter((name) => name.endsWith('.schema.json'));
const sources = [...filesUnder('src'), ...filesUnder('scripts'), ...schemas, 'package.json'];
if (!existsSync('node_modules/typescript')) npm('ci --include=dev --no-audit --no-fund');
else if (sources.some((path) => changedAt(path) > changedAt('dist/.built'))) npm('run build');
