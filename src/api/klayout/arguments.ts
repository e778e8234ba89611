// Reads KLayout's command line.
import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { readMacro, UnsupportedError } from '../../script/host';
import { CheckError } from '../../support/errors';
import { readError } from '../../support/files/read-error';

export interface DrcCall {
  kind: 'drc';
  script: string;
  variables: Record<string, string>;
  layouts: string[];
  /** Gets a copy of the output. */
  logFile?: string;
}

export type KlayoutCall = DrcCall | { kind: 'version' };

/** These concern the editor, its settings and its log, and change nothing in a DRC script's result. */
const IDLE_SWITCHES = '-b -z -zz -nc -rx -t -nt -e -ne -i -ni -s -x -lx -lf'.split(' ');
const IDLE_OPTIONS = ['-c', '-d', '-l'];
/** A technology says how the layouts that follow it are read. */
const TECHNOLOGY_OPTIONS = ['-n', '-nn'];
const OPTIONS = ['-r', '-rd', '-k', ...IDLE_OPTIONS, ...TECHNOLOGY_OPTIONS];

function isDrcScript(file: string): boolean {
  const suffix = extname(file).toLowerCase();
  if (suffix !== '.lym' && suffix !== '.lydrc') return suffix === '.drc';
  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
  } catch (error) {
    throw readError(error, file);
  }
  return readMacro(bytes, file).language === 'drc';
}

/** Each option with its value, and each layout with ''. */
function* pairsOf(args: readonly string[]): Generator<[option: string, value: string]> {
  for (let at = 0; at < args.length; at++) {
    const word = args[at];
    if (!word.startsWith('-')) yield ['', word];
    else if (!OPTIONS.includes(word)) yield [word, ''];
    else if (at + 1 < args.length) yield [word, args[++at]];
    else throw new CheckError(`${word} needs a value.`);
  }
}

/** Throws an UnsupportedError where the job is not one DRC script. */
export function readKlayoutArguments(args: readonly string[]): KlayoutCall {
  const pairs = [...pairsOf(args)];
  const valuesOf = (...options: string[]): string[] =>
    pairs.filter(([option]) => options.includes(option)).map(([, value]) => value);
  if (valuesOf('-v').length > 0) return { kind: 'version' };

  const [unknown] = pairs.find(([option]) => !['', ...OPTIONS, ...IDLE_SWITCHES].includes(option)) ?? [];
  if (unknown !== undefined) throw new UnsupportedError(`the option ${unknown} is not supported.`);
  const [script, ...more] = valuesOf('-r');
  if (script === undefined) throw new UnsupportedError('there is no DRC script to run: give one with -r.');
  if (more.length > 0) throw new UnsupportedError('more than one -r is not supported.');
  if (!isDrcScript(script)) {
    throw new UnsupportedError('this is no DRC script: only .drc and .lydrc files are supported.', { file: script });
  }
  const layouts = valuesOf('');
  if (layouts.length > 0 && valuesOf(...TECHNOLOGY_OPTIONS).length > 0) {
    throw new UnsupportedError('reading a layout with a technology (-n, -nn) is not supported.');
  }

  const definitions = valuesOf('-rd').map((text) => text.split(/=(.*)/s));
  const variables = Object.fromEntries(definitions.map(([name, value = '']) => [name, value]));
  return { kind: 'drc', script, variables, layouts, logFile: valuesOf('-k').at(-1) };
}
