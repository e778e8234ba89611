// Installs and builds where that is outstanding, so that `npm start` and `npm test` work on a fresh clone.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { isStale } from './stale.mjs';

function npm(command) {
  const { status } = spawnSync(`npm ${command}`, { shell: true, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

const schemas = readdirSync('.').filter((name) => name.endsWith('.schema.json'));
if (!existsSync('node_modules/typescript')) npm('ci --include=dev --no-audit --no-fund');
else if (isStale('dist/.built', 'src', 'scripts', ...schemas, 'package.json')) npm('run build');
