import { readFileSync, realpathSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { CheckError, type Place } from '../../../support/errors';
import { readError } from '../../../support/files/read-error';
import { UnsupportedError } from '../errors';
import { scriptOfMacro } from './macro';

/** From its line `start` on, the text is that of `file` from `line` on. */
export type Stretch = [start: number, file: string, line: number];

/** A script with its included files put in. They share their local variables, so Ruby must see them as one text. */
export interface ScriptSource {
  text: string;
  stretches: Stretch[];
  /** All that were read, the script first. */
  files: string[];
}

const INCLUDE = /^\s*#\s*%include\s+(\S.*?)\s*$/;
const ENVIRONMENT_VARIABLE = /\$\(\s*env\(\s*["']([^"']*)["']\s*\)\s*\)/g;

/** Without quotes, these do no harm within a string or a comment. */
const TRUE_PLACES: Record<string, string> = {
  __FILE__: '::Sweepdrc.place_of(__LINE__)[0]',
  __LINE__: '::Sweepdrc.place_of(__LINE__)[1]',
  __dir__: '::File.dirname(::File.realpath(::Sweepdrc.place_of(__LINE__)[0]))',
};

/** Ruby's source is UTF-8, but a stray byte in a comment does not stop it. */
function decode(bytes: Buffer): string {
  const text = bytes.toString().replace(/^\ufeff/, '');
  // With CR alone, the script would be one line, and that a comment as a rule.
  return text.replace(text.trimEnd().includes('\n') ? /\r\n/g : /\r\n?/g, '\n');
}

function readLines(file: string): { lines: string[]; firstLine: number } {
  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
  } catch (error) {
    throw readError(error, file);
  }
  const { text, firstLine } = /\.(lydrc|lym)$/i.test(file)
    ? scriptOfMacro(bytes, file)
    : { text: decode(bytes), firstLine: 1 };
  if (text.includes('\0'))
    throw new CheckError('this is no script in UTF-8 text. Save it with that encoding.', { file });
  return { lines: text.split('\n'), firstLine };
}

function includedPath(argument: string, place: Required<Pick<Place, 'file' | 'line'>>): string {
  const name = argument
    .replace(ENVIRONMENT_VARIABLE, (_, variable: string) => process.env[variable] ?? '')
    .replace(/^(["'])(.*)\1$/, '$2');
  if (name.includes('$')) {
    throw new UnsupportedError('of the expressions in an %include, only $(env("NAME")) is supported.', place);
  }
  const path = resolve(dirname(place.file), name);
  try {
    realpathSync(path);
  } catch {
    throw new CheckError(`the included file ${path} does not exist.`, place);
  }
  return path;
}

/** Reads a script, or the one within a .lydrc file, and puts in each `# %include FILE`. */
export function readScript(script: string, admit: (file: string, from: Place) => void): ScriptSource {
  const all: string[] = [];
  const stretches: Stretch[] = [];
  const files = new Set<string>();

  function add(file: string, within: string[]): void {
    const { lines, firstLine } = readLines(file);
    const chain = [...within, realpathSync(file)];
    files.add(file);
    stretches.push([all.length + 1, file, firstLine]);
    lines.forEach((text, index) => {
      const argument = INCLUDE.exec(text)?.[1];
      if (argument === undefined) return void all.push(text);
      const place = { file, line: firstLine + index };
      const included = includedPath(argument, place);
      if (chain.includes(realpathSync(included))) throw new CheckError(`${included} includes itself.`, place);
      admit(included, place);
      add(included, chain);
      stretches.push([all.length + 1, file, place.line + 1]);
    });
  }

  add(script, []);
  const text = all.join('\n').replace(/(?<![\w.:$@])__(FILE|LINE|dir)__\b/g, (name) => TRUE_PLACES[name]);
  return { text, stretches, files: [...files] };
}
