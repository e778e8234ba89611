// Builds dist/: the compiled source, then each step in scripts/build-steps/.
import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
rmSync('dist', { recursive: true, force: true });

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
if (spawnSync(process.execPath, [tsc], { stdio: 'inherit' }).status !== 0) process.exit(1);

const steps = existsSync('scripts/build-steps') ? readdirSync('scripts/build-steps').sort() : [];
for (const step of steps) await import(`./build-steps/${step}`);

chmodSync('dist/cli/main.js', 0o755);
writeFileSync('dist/.built', '');
