// Joins the command line and the worker into one file each. Finding and loading their many modules one by one would
// be a large part of a short run. Packages and the generated validators stay apart, and are loaded when they are used.
import { readFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { build } from 'esbuild';
import './assembly.mjs';

// Each lies one folder below dist/, which the paths below rely on.
const ENTRIES = ['src/cli/main.ts', 'src/engine/worker.ts'];

const fromBundle = (root, path) => `../${relative(root, path).replaceAll(sep, '/')}`;

const keepPaths = {
  name: 'keep-paths',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /\/dist\/.*validator\.js$/ }, ({ path, resolveDir }) => ({
      path: fromBundle('dist', resolve(resolveDir, path)),
      external: true,
    }));
    onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const ownFolder = `require('node:path').join(__dirname, '${fromBundle('src', dirname(path))}')`;
      return { contents: readFileSync(path, 'utf8').replaceAll('__dirname', ownFolder), loader: 'ts' };
    });
  },
};

await build({
  entryPoints: ENTRIES,
  outbase: 'src',
  outdir: 'dist',
  bundle: true,
  // Less to parse at each start. Names stay, for stack traces.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  packages: 'external',
  platform: 'node',
  target: 'node20',
  // As `require`, a lazy import does not have to start Node's loader of ES modules.
  supported: { 'dynamic-import': false },
  plugins: [keepPaths],
});
