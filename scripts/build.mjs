// Builds dist/: the compiled source, then each step in scripts/build-steps/.
// With --quick, types are neither checked nor declared, and steps whose inputs have not changed are left out.
import { spawnSync } from 'node:child_process';
import { chmodSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

function compile() {
  rmSync('dist', { recursive: true, force: true });
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  if (spawnSync(process.execPath, [tsc], { stdio: 'inherit' }).status !== 0) process.exit(1);
}

function stripTypes() {
  const isCompiled = (name) => name.endsWith('.ts') && !/^(viewer|geometry.kernels)\b/.test(name);
  const entryPoints = readdirSync('src', { recursive: true })
    .filter(isCompiled)
    .map((name) => `src/${name}`);
  buildSync({ entryPoints, outbase: 'src', outdir: 'dist', format: 'cjs', platform: 'node', target: 'node20' });
}

if (process.argv.includes('--quick')) stripTypes();
else compile();

for (const step of readdirSync('scripts/build-steps').sort()) await import(`./build-steps/${step}`);

chmodSync('dist/cli/main.js', 0o755);
writeFileSync('dist/.built', '');
