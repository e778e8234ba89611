import { boundsOfPoints } from '../geometry/bounds';
import { CheckError } from '../support/errors';
import { parseLength } from '../support/length';
import { nearestName } from '../support/suggest';

import type { Relation } from './model/relations';

/** Micrometres, as numbers or as text such as "1.5,2" or "140nm,2um". */
export type Coordinates = string | readonly (number | string)[];

/** One question, in the words of the command line's options. docs/query.md explains them. */
export interface QuestionOptions {
  /** Number pairs or a deck's names. All layers if absent. */
  layer?: string | readonly string[];
  point?: Coordinates;
  window?: Coordinates;
  nearest?: Coordinates;
  k?: number | string;
  equals?: Coordinates;
  intersects?: Coordinates;
  encloses?: Coordinates;
  within?: Coordinates;
  touches?: Coordinates;
  join?: string;
  by?: string;
  distance?: number | string;
  net?: Coordinates;
  count?: boolean;
  limit?: number | string;
}

type Subject =
  /** Without `at`, the whole layout. */
  | { kind: 'shapes'; relation: Relation; at?: number[] }
  | { kind: 'nearest'; at: number[]; k: number }
  | { kind: 'join'; other: string; by: Relation | 'distance'; distance: number; at?: number[] }
  | { kind: 'net'; at: number[] };

/** A question that makes sense. */
export type Question = Subject & { layers: string[]; countOnly: boolean; limit: number };

const POINTS = ['point', 'nearest', 'net'] as const;
const REGIONS = ['equals', 'intersects', 'encloses', 'within', 'touches'] as const;
const PLACES = [...POINTS, 'window', ...REGIONS] as const;
const OPTIONS = [...PLACES, 'layer', 'k', 'join', 'by', 'distance', 'count', 'limit'] as const;
const JOINS = new Map<string, Relation | 'distance'>([
  ['intersects', 'intersects'],
  ['contains', 'encloses'],
  ['within', 'within'],
  ['touches', 'touches'],
  ['equals', 'equals'],
  ['distance', 'distance'],
]);

type Place = (typeof PLACES)[number];

const isOneOf = <T extends string>(names: readonly T[], word: string): word is T => names.includes(word as T);

export function layersNamed(layer: QuestionOptions['layer'] = []): string[] {
  const names = [layer].flat().flatMap((list) => list.split(',').map((name) => name.trim()));
  if (names.includes('')) throw new CheckError('--layer needs a number pair such as 68/20, or a name from the deck.');
  return [...new Set(names)];
}

/** Fills in the layer, count and limit that a line leaves open. */
export function withDefaults(options: QuestionOptions, { layer, count, limit }: QuestionOptions): QuestionOptions {
  return { layer, count, limit, ...options };
}

/** Refuses defaults that are a question of their own. */
export function requireDefaults(defaults: QuestionOptions): void {
  const stray = OPTIONS.find((name) => defaults[name] !== undefined && !['layer', 'count', 'limit'].includes(name));
  if (stray) throw new CheckError(`With --stdin, --${stray} belongs on a line of standard input.`);
  parseQuestion({ ...defaults, count: true });
}

export function parseQuestion(options: QuestionOptions): Question {
  const places = PLACES.filter((name) => options[name] !== undefined);
  if (places.length > 1) {
    throw new CheckError(`--${places[0]} and --${places[1]} are two questions. Ask one, or several with --stdin.`);
  }
  needs(options, 'k', 'nearest');
  needs(options, 'by', 'join');
  needs(options, 'distance', 'join');
  const layers = layersNamed(options.layer);
  return {
    ...(options.join === undefined ? parseSubject(options, places[0]) : parseJoin(options, places[0], layers)),
    layers,
    countOnly: options.count === true,
    limit: options.limit === undefined ? Infinity : parseCount('limit', options.limit),
  };
}

function needs(options: QuestionOptions, option: keyof QuestionOptions, other: keyof QuestionOptions): void {
  if (options[option] !== undefined && options[other] === undefined) {
    throw new CheckError(`--${option} goes with --${other}, which is missing.`);
  }
}

function parseSubject(options: QuestionOptions, place: Place | undefined): Subject {
  if (place === undefined) {
    if (options.count) return { kind: 'shapes', relation: 'intersects' };
    throw new CheckError(
      'There is no question. Give one such as --point X,Y, --window X1,Y1,X2,Y2 or --nearest X,Y, or several with --stdin.',
    );
  }
  const at = parsePlace(place, options[place] ?? '');
  if (place === 'nearest') return { kind: 'nearest', at, k: parseCount('k', options.k ?? 1) };
  if (place === 'net') return { kind: 'net', at };
  return { kind: 'shapes', relation: place === 'point' || place === 'window' ? 'intersects' : place, at };
}

function parseJoin(options: QuestionOptions, place: Place | undefined, layers: string[]): Subject {
  if (place !== undefined && place !== 'window') {
    throw new CheckError(`--join does not go with --${place}. Use --window to join in a part of the layout.`);
  }
  const others = options.join ? layersNamed(options.join) : [];
  if (layers.length !== 1 || others.length !== 1) {
    throw new CheckError('A join takes two layers: one after --layer and one after --join.');
  }
  const by = JOINS.get(options.by ?? (options.distance === undefined ? 'intersects' : 'distance'));
  if (!by) throw new CheckError(`--by takes one of ${[...JOINS.keys()].join(', ')}, not "${options.by}".`);
  if ((by === 'distance') !== (options.distance !== undefined)) {
    throw new CheckError('--by distance and --distance LENGTH go together.');
  }
  const distance = parseLength(options.distance ?? 0, { file: '--distance' });
  if (distance < 0) throw new CheckError(`--distance cannot be negative, but is ${options.distance}.`);
  return { kind: 'join', other: others[0], by, distance, at: place && parsePlace(place, options.window ?? '') };
}

function parseCount(option: string, value: number | string): number {
  if (/^\d+$/.test(String(value)) && Number(value) >= 1) return Number(value);
  throw new CheckError(`--${option} takes a whole number from 1 up, not "${value}".`);
}

/** Also takes what is pasted from a report or from KLayout: "(1, 2) to (3, 4)", "[1, 2, 3, 4]", "(1,2;3,4)", "1.5 µm, 2 µm". */
function splitCoordinates(text: string): string[] {
  const bare = text.replace(/[()[\]]|\b(at|to)\b|(?<=\)) in .*/gi, ' ').trim();
  return bare === '' ? [] : bare.split(/\s*[,;]\s*|\s+(?=[-+−.\d])/);
}

const isPrintedPoint = (value: Coordinates): boolean =>
  typeof value === 'string' && value.includes('(') && splitCoordinates(value).length === 2;

function parsePlace(place: Place, value: Coordinates): number[] {
  const given = typeof value === 'string' ? splitCoordinates(value) : value;
  // Reports print a box without size as a point.
  const parts = (place === 'window' || place === 'intersects') && isPrintedPoint(value) ? [...given, ...given] : given;
  const [fits, form] = isOneOf(POINTS, place)
    ? [parts.length === 2, 'X,Y']
    : place === 'window'
      ? [parts.length === 4, 'X1,Y1,X2,Y2']
      : [parts.length >= 4 && parts.length % 2 === 0, 'a box X1,Y1,X2,Y2 or a polygon X1,Y1,X2,Y2,X3,Y3,...'];
  if (!fits) throw new CheckError(`--${place} takes ${form} in micrometres, with decimal points, but got "${value}".`);
  const at = parts.map((part) => parseLength(part, { file: `--${place}` }));
  const { x1, y1, x2, y2 } = boundsOfPoints(at);
  if (isOneOf(REGIONS, place) && place !== 'intersects' && (x1 === x2 || y1 === y2)) {
    throw new CheckError(
      `--${place} needs a box or polygon with area. For a point or a line, use --point or --window.`,
    );
  }
  return at.length === 4 ? [x1, y1, x2, y2] : at;
}

/**
 * One line of standard input: the same options, with or without their dashes, as in `layer met1 nearest 1,2 k 3`.
 * A value runs up to the next option, so it needs no quotes. Undefined for a line that is blank or a comment.
 */
export function parseQuestionLine(line: string): QuestionOptions | undefined {
  const words = line.replace(/(^|\s)#.*/, '').match(/[^\s="']+/g);
  if (!words) return undefined;
  const options: Record<string, string | boolean> = {};
  for (let at = 0; at < words.length;) {
    const name = optionNamed(words[at++]);
    if (name === 'count') {
      options.count = true;
      continue;
    }
    if (at === words.length) throw new CheckError(`--${name} needs a value.`);
    const values = [words[at++]];
    while (isOneOf([...PLACES, 'distance'], name) && /^(-?[^a-z-]|([unm]m|to)\b)/i.test(words[at] ?? ''))
      values.push(words[at++]);
    if (name in options && name !== 'layer') throw new CheckError(`--${name} is given twice. Ask one question a line.`);
    options[name] = name in options ? `${options[name]},${values[0]}` : values.join(' ');
  }
  return options;
}

function optionNamed(word: string): (typeof OPTIONS)[number] {
  const name = word.replace(/^--?/, '').toLowerCase();
  if (isOneOf(OPTIONS, name)) return name;
  const meant = nearestName(name, OPTIONS);
  throw new CheckError(
    `"${word}" is not part of a question. ${meant ? `Did you mean ${meant}?` : `Use: ${OPTIONS.join(', ')}.`}`,
  );
}
