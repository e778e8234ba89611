// Compiles the sweep kernels to WebAssembly, and wraps the bytes in a module that needs no file system.
import { mkdirSync, writeFileSync } from 'node:fs';
import { isStale } from '../stale.mjs';

async function compile() {
  const { default: asc } = await import('assemblyscript/asc');
  let binary;
  const options = [
    '-O3',
    '--debug',
    '--runtime',
    'stub',
    '--noAssert',
    '--enable',
    'simd',
    '--importMemory',
    '--outFile',
    'kernels.wasm',
  ];
  const { error, stderr } = await asc.main(['src/geometry/kernels/index.ts', ...options], {
    writeFile: (_, contents) => void (binary = contents),
  });
  if (error) throw new Error(`The kernels did not compile.\n${stderr}`);

  mkdirSync('dist/geometry', { recursive: true });
  writeFileSync('dist/geometry/kernels.js', `module.exports = Uint8Array.from([${binary.join()}]);\n`);
}

if (isStale('dist/geometry/kernels.js', 'src/geometry/kernels')) await compile();
