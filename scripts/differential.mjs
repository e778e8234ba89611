// Runs DRC expressions on random layouts in KLayout and in sweepdrc, and compares the results. Build first.
//
//   node scripts/differential.mjs [FILE...] [--klayout PATH] [--case TEXT] [--kind KIND] [--seed FIRST] [--seeds COUNT]
//                                 [--shapes COUNT] [--sample COUNT] [--tile SIDE] [--keep FOLDER] [--show COUNT]
//
// Each FILE is the name of one in scripts/differential/; without any, all are taken. Its default export has a case for
// each name: Ruby code, or { code, kinds, compare }. The code has the polygon layers a, b and c and the text layer t,
// and gives a layer, or any other value, which is compared as text. `compare` is 'merged', where it does not matter
// how polygons and edges are cut up, or 'elements'. Results must be equal, or within one unit in slanted layouts.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { seededRandom } from '../bench/support/random.mjs';
import { beyond, readValues } from './differential/support/compare.mjs';
import { KINDS, randomLayout } from './differential/support/layouts.mjs';

const { runKlayoutScript } = createRequire(import.meta.url)('../dist/api/script/run-klayout.js');
const CASES = new URL('differential/', import.meta.url);
const KLAYOUT_MINUTES = 10;

const text = (preset) => ({ type: 'string', ...(preset === undefined ? {} : { default: preset }) });
const { values: options, positionals: fileNames } = parseArgs({
  allowPositionals: true,
  options: {
    klayout: text(process.env.KLAYOUT ?? 'klayout'),
    case: text(''),
    kind: text(),
    seed: text('1'),
    seeds: text('1'),
    shapes: text('12'),
    sample: text(),
    tile: text(),
    keep: text(),
    show: text('2'),
  },
});

/** Layouts this small are otherwise worked out in one piece. The side is in database units. */
const split = options.tile ? { tileSide: Number(options.tile), cuts: 'needed' } : {};

async function chosenCases() {
  const all = readdirSync(CASES).flatMap((name) => (name.endsWith('.mjs') ? [name.slice(0, -4)] : []));
  const cases = [];
  for (const file of fileNames.length > 0 ? fileNames : all) {
    for (const [name, given] of Object.entries((await import(new URL(`${file}.mjs`, CASES))).default)) {
      const fields = typeof given === 'string' ? { code: given } : given;
      cases.push({
        name: `${file}: ${name}`,
        category: `case${cases.length}`,
        kinds: KINDS,
        compare: 'merged',
        ...fields,
      });
    }
  }
  const named = cases.filter(({ name }) => name.includes(options.case));
  const random = seededRandom(Number(options.seed));
  while (named.length > Number(options.sample ?? Infinity)) named.splice(random(named.length), 1);
  return named;
}

const PREAMBLE = `
def try_case(category)
  result = yield(*[1, 2, 3].map { |number| polygons(number, 0) }, labels(4, 0))
  return result.flatten.output(category) if result.is_a?(DRC::DRCLayer)
  note(category, result.to_s)
rescue StandardError => error
  note(category + '_error', error.message)
end
def note(category, text)
  @cases.rdb.create_item(@cases.cell, @cases.rdb.create_category(category)).add_value(text)
end
`;

function scriptOf({ file }, cases, checker) {
  const lines = cases.map(({ category, code }) => {
    const fresh = code.includes('connect') ? 'clear_connections; ' : '';
    return `try_case('${category}') do |a, b, c, t| ${fresh}${code.includes('\n') ? `eval(${JSON.stringify(code).replaceAll('#', '\\#')})` : code} end`;
  });
  return [
    `source(${JSON.stringify(file)}); @cases = report('', ${JSON.stringify(`${file}.${checker}`)})`,
    ...lines,
    '',
  ].join('\n');
}

function runKlayout(layouts, script) {
  writeFileSync(script, PREAMBLE + layouts.map((layout) => scriptOf(layout, layout.cases, 'klayout')).join(''));
  const limit = { timeout: KLAYOUT_MINUTES * 60_000, killSignal: 'SIGKILL' };
  const { status, stderr, error } = spawnSync(options.klayout, ['-b', '-r', script], { encoding: 'utf8', ...limit });
  if (status !== 0) throw new Error(`KLayout (${options.klayout}) failed: ${error?.message ?? stderr}`);
}

/** A case that ends the run is taken out, and the others run again. If no line tells which it was, halves are tried. */
async function runOurs(layout, cases) {
  const file = `${layout.file}.drc`;
  writeFileSync(file, PREAMBLE + scriptOf(layout, cases, 'sweepdrc'));
  try {
    await runKlayoutScript({
      file,
      variables: {},
      threads: 1,
      split,
      onOutput: (stream, words) => process[stream].write(words),
    });
    return readValues(`${layout.file}.sweepdrc`);
  } catch (error) {
    const atFault = cases.length === 1 ? cases[0] : cases[error.place?.line - PREAMBLE.split('\n').length - 1];
    const middle = cases.length >> 1;
    const groups = atFault ? [cases.filter((each) => each !== atFault)] : [cases.slice(0, middle), cases.slice(middle)];
    const found = new Map(
      atFault ? [[`${atFault.category}_error`, [{ words: error.cause?.stack ?? error.message }]]] : [],
    );
    for (const group of groups.filter((each) => each.length > 0))
      for (const [category, values] of await runOurs(layout, group)) found.set(category, values);
    return found;
  }
}

function differences({ category, compare }, theirs, ours, slack) {
  const errors = Object.entries({ KLayout: theirs, sweepdrc: ours }).flatMap(([checker, values]) =>
    (values.get(`${category}_error`) ?? []).map(({ words }) => `${checker} fails: ${words.slice(0, 600)}`),
  );
  if (errors.length > 0) return errors;
  const [want, got] = [theirs.get(category) ?? [], ours.get(category) ?? []];
  return [
    ['missing', beyond(want, got, { compare, slack })],
    ['extra', beyond(got, want, { compare, slack })],
  ].flatMap(([word, list]) =>
    list.slice(0, Number(options.show)).map((each) => `${word} (of ${list.length}): ${each.slice(0, 400)}`),
  );
}

const cases = await chosenCases();
const folder = options.keep ? resolve(options.keep) : mkdtempSync(join(tmpdir(), 'sweepdrc-differential-'));
mkdirSync(folder, { recursive: true });
const layouts = (options.kind ? [options.kind] : KINDS)
  .flatMap((kind) =>
    Array.from({ length: Number(options.seeds) }, (_, i) => ({ kind, seed: Number(options.seed) + i })),
  )
  .map((each) => ({
    ...each,
    file: join(folder, `${each.kind}-${each.seed}.gds`),
    cases: cases.filter(({ kinds }) => kinds.includes(each.kind)),
  }))
  .filter((layout) => layout.cases.length > 0);

const failed = new Set();
const withResults = new Set();
try {
  for (const { file, kind, seed } of layouts) writeFileSync(file, randomLayout(kind, seed, Number(options.shapes)));
  runKlayout(layouts, join(folder, 'klayout.drc'));
  for (const layout of layouts) {
    const [theirs, ours] = [readValues(`${layout.file}.klayout`), await runOurs(layout, layout.cases)];
    for (const each of layout.cases) {
      if (theirs.has(each.category)) withResults.add(each);
      const lines = differences(each, theirs, ours, layout.kind === 'orthogonal' ? 0 : 1);
      if (lines.length === 0) continue;
      failed.add(each);
      console.log([`FAIL ${each.name} (--kind ${layout.kind} --seed ${layout.seed})`, ...lines].join('\n  '));
    }
  }
} finally {
  if (!options.keep) rmSync(folder, { recursive: true });
}
const empty = cases.filter((each) => !withResults.has(each) && !failed.has(each));
if (empty.length > 0) console.log(`Empty on all layouts: ${empty.map(({ name }) => name).join('; ')}`);
console.log(`differential: ${cases.length - failed.size} agree, ${failed.size} differ, on ${layouts.length} layouts`);
process.exitCode = failed.size > 0 || layouts.length === 0 ? 1 : 0;
