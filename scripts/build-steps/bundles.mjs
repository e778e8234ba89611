// Joins the command line and each worker into one file, and compiles these to bytecode. Finding, loading and compiling
// their many modules one by one would be a large part of a short run.
import { createHash } from 'node:crypto';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { build } from 'esbuild';
import './assembly.mjs';
import './validators.mjs';

// It lies one folder below dist/, which the paths below rely on.
const FOLDER = 'dist/bundles';
const BUNDLES = { cli: 'src/cli/start.ts', engine: 'src/engine/worker.ts', ruby: 'src/script/host/worker.ts' };
/** The files that run a bundle. */
const LAUNCHERS = ['cli/main', 'support/launch/thread'];
/** What few runs need stays apart, and is loaded when it is used. */
const RARE_PACKAGES = ['pino', 'fast-xml-parser'];
const RARE_VALIDATORS = /\/dist\/(gate|api)\/.*validator\.js$/;

const pathFrom = (folder, path) => relative(folder, path).replaceAll(sep, '/');

/** `folder` is where the output lies. */
const keepPaths = (folder) => ({
  name: 'keep-paths',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: RARE_VALIDATORS }, ({ path, resolveDir }) => ({
      path: pathFrom(folder, resolve(resolveDir, path)),
      external: true,
    }));
    onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const built = join('dist', relative('src', dirname(path)));
      const ownFolder = `require('node:path').join(__dirname, '${pathFrom(folder, built)}')`;
      return { contents: readFileSync(path, 'utf8').replaceAll('__dirname', ownFolder), loader: 'ts' };
    });
  },
});

const optionsFor = (entry, outfile) => ({
  entryPoints: [entry],
  outfile,
  bundle: true,
  // Less to parse. Names stay, for stack traces.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  external: RARE_PACKAGES,
  platform: 'node',
  target: 'node20',
  // As `require`, a lazy import does not have to start Node's loader of ES modules.
  supported: { 'dynamic-import': false },
  // Its other build loads its parts in a way that cannot be followed.
  alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
  legalComments: 'none',
  plugins: [keepPaths(dirname(outfile))],
});

/** Writes it as src/support/launch/code-cache.ts reads it. Gives the files that went in. */
async function bundle(entry, outfile) {
  const { outputFiles, metafile } = await build({ ...optionsFor(entry, outfile), write: false, metafile: true });
  // esbuild leaves regular expressions as they are.
  const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const code = `(function(require,__dirname){${outputFiles[0].text.replace(/[\u0080-\uffff]/g, escape)}})`;
  writeFileSync(outfile, `${code}\n// ${createHash('sha256').update(code).digest('hex')}\n`);
  return Object.keys(metafile.inputs);
}

function licencesOf(inputs) {
  const packages = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const texts = [...packages].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const files = readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
    return [`${name} ${version} (${license})`, ...files.map((file) => readFileSync(join(folder, file), 'utf8'))];
  });
  return texts.flat().join('\n\n');
}

mkdirSync(FOLDER, { recursive: true });
const inputs = await Promise.all(Object.entries(BUNDLES).map(([name, entry]) => bundle(entry, `${FOLDER}/${name}.js`)));
writeFileSync(`${FOLDER}/LICENSES`, licencesOf(inputs.flat()));
await Promise.all(LAUNCHERS.map((name) => build(optionsFor(`src/${name}.ts`, `dist/${name}.js`))));

// In a process of its own, whose V8 has the flags of a run.
const env = { ...process.env, NODE_OPTIONS: '' };
if (spawnSync(process.execPath, ['scripts/code-caches.mjs'], { stdio: 'inherit', env }).status !== 0) process.exit(1);
