// npm run bench: runs each of the other modules in this folder as a section, in a process of its own.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { availableParallelism, cpus, totalmem } from 'node:os';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readOptions, refuse, USAGE } from './support/options.mjs';

/** These come first, and take the shared options. */
const SCALED = ['layouts', 'mesh', 'query', 'rectangles', 'geometry', 'operations', 'curves'];
const TAKING_LAYOUTS = ['layouts', 'report-page', 'cache', 'scale'];

const folder = fileURLToPath(new URL('.', import.meta.url));
const modules = readdirSync(folder).filter((file) => file.endsWith('.mjs') && file !== 'run.mjs');
const sections = [...new Set([...SCALED, ...modules.map((file) => file.replace('.mjs', ''))])];
const options = readOptions();
if (options.help) {
  console.log(`${USAGE}\n\nSections: ${sections.join(', ')}. All run if none is named.`);
  process.exit();
}

/** npm runs scripts in the package's root, but paths are meant from where it was called. */
const asTyped = (path) => resolve(process.env.INIT_CWD ?? '.', path);
const layouts = options.words.filter((word) => !sections.includes(word));
const missing = layouts.find((file) => !existsSync(asTyped(file)));
if (missing) refuse(`"${missing}" is neither a layout file nor a section (${sections.join(', ')}).`);
if (layouts.length > 0 && !options.rules) refuse('Further layouts need a deck: add --rules DECK.');

function argumentsFor(section) {
  if (!SCALED.includes(section) && !TAKING_LAYOUTS.includes(section)) return [];
  const shared = ['--scale', String(options.scale)];
  if (section === 'curves') shared.push('--patience', String(options.patience), ...(options.alone ? ['--alone'] : []));
  if (!TAKING_LAYOUTS.includes(section)) return shared;
  const deck = options.rules && (existsSync(asTyped(options.rules)) ? asTyped(options.rules) : options.rules);
  return [
    ...shared,
    ...['--patience', String(options.patience)],
    ...['alone', 'plot'].filter((flag) => options[flag]).map((flag) => `--${flag}`),
    ...options.define.flatMap((variable) => ['--define', variable]),
    ...(deck ? ['--rules', deck, ...layouts.map(asTyped)] : []),
  ];
}

const named = sections.filter((section) => options.words.includes(section));
const isWanted = (section) =>
  named.includes(section) ||
  (section === 'layouts' &&
    (options.plot || (layouts.length > 0 && !named.some((name) => TAKING_LAYOUTS.includes(name)))));
const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
console.log(`${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${memory}, Node ${process.version}`);

for (const section of named.length > 0 ? sections.filter(isWanted) : sections) {
  console.log(`\n## ${section}`);
  const script = resolve(folder, `${section}.mjs`);
  if (spawnSync(process.execPath, [script, ...argumentsFor(section)], { stdio: 'inherit' }).status === 0) continue;
  console.error(`The section ${section} failed.`);
  process.exitCode = 1;
}
