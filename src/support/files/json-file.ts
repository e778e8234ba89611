import { readFileSync } from 'node:fs';
import { type Node, parseTree, printParseErrorCode, visit } from 'jsonc-parser';
import { CheckError, type Place } from '../errors';
import { readError } from './read-error';
import { decodeText, LineIndex } from './text';

export interface JsonFile {
  value: unknown;
  /** Where the entry at `path` begins (its key, if it has one); for an absent entry, where its nearest parent does. */
  placeOf(path: (string | number)[]): Place;
}

type Container = unknown[] | Record<string, unknown>;

const MAX_DEPTH = 500;
const OPTIONS = { allowTrailingComma: true };

const SYNTAX_ERRORS: Record<string, string> = {
  InvalidNumberFormat: 'this is not a number.',
  PropertyNameExpected: 'a key in double quotes is expected here.',
  ValueExpected: 'a value is expected here.',
  ColonExpected: 'a colon is expected here.',
  CommaExpected: 'a comma is missing before this.',
  CloseBraceExpected: 'a closing } is missing.',
  CloseBracketExpected: 'a closing ] is missing.',
  EndOfFileExpected: 'there is more text after the end of the JSON value.',
  UnexpectedEndOfComment: 'this comment is never closed.',
  UnexpectedEndOfString: 'this string has no closing quote.',
  UnexpectedEndOfNumber: 'this number is incomplete.',
  InvalidUnicode: '\\u needs four hexadecimal digits.',
  InvalidEscapeCharacter: 'a backslash in a string must be written twice (\\\\).',
  InvalidCharacter: 'this string holds a tab or another control character. Write it as an escape such as \\t.',
};

function explainSyntaxError(code: string, text: string, offset: number, length: number): string {
  const token = text.slice(offset, offset + Math.min(length, 40));
  const wholePart = /-?\d+,$/.exec(text.slice(Math.max(0, offset - 20), offset))?.[0];
  if (wholePart !== undefined && /^\d/.test(token)) {
    const written = wholePart + token;
    return `${written} has a decimal comma. Write ${written.replace(',', '.')}.`;
  }
  if (/^['‘’“”„]/.test(token)) return `${token} needs straight double quotes (").`;
  if (/^\s/.test(token)) {
    const codePoint = token.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
    return `this is a special space (U+${codePoint}). Replace it with a plain one.`;
  }
  return SYNTAX_ERRORS[code] ?? `${token} is not valid JSON. Keys and text need double quotes; comments begin with //.`;
}

function buildValue(text: string, placeAt: (offset: number) => Place): unknown {
  const root: unknown[] = [];
  const open: Container[] = [root];
  let key = '';

  const add = (value: unknown): void => {
    const parent = open[open.length - 1];
    if (Array.isArray(parent)) parent.push(value);
    else if (key !== '__proto__') parent[key] = value;
    else Object.defineProperty(parent, key, { value, enumerable: true, writable: true, configurable: true });
  };
  const begin = (container: Container, offset: number): void => {
    if (open.length > MAX_DEPTH) throw new CheckError(`nesting passes the limit of ${MAX_DEPTH}.`, placeAt(offset));
    add(container);
    open.push(container);
  };

  visit(
    text,
    {
      onObjectBegin: (offset) => begin({}, offset),
      onArrayBegin: (offset) => begin([], offset),
      onObjectEnd: () => open.pop(),
      onArrayEnd: () => open.pop(),
      onLiteralValue: (value, offset) => {
        if (value === Infinity || value === -Infinity)
          throw new CheckError('this number is too large.', placeAt(offset));
        add(value);
      },
      onObjectProperty: (name, offset) => {
        if (Object.hasOwn(open[open.length - 1], name)) {
          throw new CheckError(`the key ${JSON.stringify(name)} is repeated. Remove or rename one.`, placeAt(offset));
        }
        key = name;
      },
      onError: (code, offset, length) => {
        throw new CheckError(explainSyntaxError(printParseErrorCode(code), text, offset, length), placeAt(offset));
      },
    },
    OPTIONS,
  );
  return root[0];
}

function offsetOf(tree: Node | undefined, path: (string | number)[]): number {
  let node = tree;
  let offset = tree?.offset ?? 0;
  for (const step of path) {
    const entry =
      node?.type === 'array'
        ? node.children?.[Number(step)]
        : node?.children?.find((property) => property.children?.[0].value === String(step));
    if (entry === undefined) break;
    offset = entry.offset;
    node = entry.type === 'property' ? entry.children?.[1] : entry;
  }
  return offset;
}

/** Parses JSON that may have comments and trailing commas. A repeated key is an error. */
export function parseJsonText(text: string, file: string): JsonFile {
  if (text.trim() === '') throw new CheckError('the file is empty.', { file });
  if (text.startsWith('version https://git-lfs')) {
    throw new CheckError('this is a Git LFS pointer, not the file itself. Run "git lfs pull".', { file });
  }
  let lines: LineIndex | undefined;
  let tree: Node | undefined;
  const placeAt = (offset: number): Place => ({ file, ...(lines ??= new LineIndex(text)).positionAt(offset) });
  return {
    value: buildValue(text, placeAt),
    placeOf: (path) => placeAt(offsetOf((tree ??= parseTree(text, [], OPTIONS)), path)),
  };
}

export function readJsonFile(path: string): JsonFile {
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw readError(error, path);
  }
  return parseJsonText(decodeText(bytes, path), path);
}
