import { CheckError } from '../../../support/errors';

/** A value of KLayout's expression language. Numbers in its texts are never integers; undefined is nil. */
export type FormulaValue = number | bigint | string | boolean | undefined;

type Apply = (a: FormulaValue, b: FormulaValue) => FormulaValue;

/** Numbers that differ by less than this share are equal, as in KLayout. */
const TOLERANCE = 1e-13;
const RANKS: Record<string, number> = { undefined: 0, boolean: 1, number: 2, bigint: 2, string: 3 };

export const isTrue = (value: FormulaValue): boolean => value !== undefined && value !== false;

const isNumeric = (value: FormulaValue): boolean => typeof value !== 'string' || !Number.isNaN(Number(value));

function numberOf(value: FormulaValue): number {
  if (!isNumeric(value)) throw new CheckError(`An expression of the script calculates with the text '${value}'.`);
  return Number(value ?? 0);
}

const integerOf = (value: FormulaValue): bigint => BigInt(Math.trunc(numberOf(value)));

const textOf = (value: FormulaValue): string =>
  String(typeof value === 'number' ? Number(value.toPrecision(15)) : (value ?? 'nil'));

/** Negative where `a` comes first. Values of different types go by their type. */
export function compare(a: FormulaValue, b: FormulaValue): number {
  if (typeof a === 'number' && typeof b === 'number') {
    return a === b || Math.abs(a - b) < (TOLERANCE * (Math.abs(a) + Math.abs(b))) / 2 ? 0 : a - b;
  }
  if (typeof a === 'string' && typeof b === 'string') return Number(a > b) - Number(a < b);
  return RANKS[typeof a] - RANKS[typeof b] || compare(numberOf(a), numberOf(b));
}

function divisor(value: FormulaValue): FormulaValue {
  if (numberOf(value) === 0) throw new CheckError('An expression of the script divides by zero.');
  return value;
}

const arithmetic =
  (ofNumbers: (a: number, b: number) => number): Apply =>
  (a, b) => {
    if (typeof a === 'number' && typeof b === 'number') return ofNumbers(a, b);
    const result = ofNumbers(numberOf(a), numberOf(b));
    return typeof a === 'bigint' && typeof b === 'bigint' ? integerOf(result) : result;
  };

const [add, multiply, divide] = [arithmetic((a, b) => a + b), arithmetic((a, b) => a * b), arithmetic((a, b) => a / b)];

function times(a: FormulaValue, b: FormulaValue): FormulaValue {
  if (typeof a === 'string') return a.repeat(Math.max(0, numberOf(b)));
  return typeof b === 'string' ? times(b, a) : multiply(a, b);
}

const MATHEMATICS = [
  'acos',
  'asin',
  'atan',
  'atan2',
  'ceil',
  'cos',
  'cosh',
  'exp',
  'floor',
  'log',
  'log10',
  'pow',
  'round',
  'sin',
  'sinh',
  'sqrt',
  'tan',
  'tanh',
] as const;

/** Operators and functions, by the names that the script's parser gives them. Each takes one value or two. */
export const FUNCTIONS: Record<string, Apply> = {
  '+': (a, b) => (typeof a === 'string' || typeof b === 'string' ? textOf(a) + textOf(b) : add(a, b)),
  '-': arithmetic((a, b) => a - b),
  '*': times,
  '/': (a, b) => divide(a, divisor(b)),
  '%': (a, b) => integerOf(a) % integerOf(divisor(integerOf(b))),
  '==': (a, b) => compare(a, b) === 0,
  '!=': (a, b) => compare(a, b) !== 0,
  '<': (a, b) => compare(a, b) < 0,
  '<=': (a, b) => compare(a, b) <= 0,
  '>': (a, b) => compare(a, b) > 0,
  '>=': (a, b) => compare(a, b) >= 0,
  not: (a) => !isTrue(a),
  negative: (a) => (typeof a === 'bigint' ? -a : -numberOf(a)),
  abs: (a) => (typeof a === 'bigint' ? (a < 0 ? -a : a) : Math.abs(numberOf(a))),
  max: (a, b) => (compare(a, b) < 0 ? b : a),
  min: (a, b) => (compare(b, a) < 0 ? b : a),
  to_f: numberOf,
  to_i: integerOf,
  to_s: textOf,
  is_nil: (a) => a === undefined,
  is_string: (a) => typeof a === 'string',
  ...Object.fromEntries(
    MATHEMATICS.map((name): [string, Apply] => [name, (a, b) => Math[name](numberOf(a), numberOf(b))]),
  ),
};
