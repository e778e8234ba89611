import { CheckError, type Place } from './errors';

/** Each unit as a power of ten of the micrometre. */
const UNIT_EXPONENTS = new Map([
  ['', 0],
  ['um', 0],
  ['micron', 0],
  ['microns', 0],
  ['nm', -3],
  ['mm', 3],
]);

const QUANTITY = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:e([+-]?\d{1,3}))?\s*([a-z]*)(\^?2)?$/;

/** Folds the spellings that documents use: µ and μ, ², the typographic minus, full-width digits. */
function plainSpelling(text: string): string {
  return text.normalize('NFKC').trim().toLowerCase().replace('μ', 'u').replace('−', '-');
}

function parseQuantity(text: string, dimension: 1 | 2): number {
  const match = QUANTITY.exec(plainSpelling(text));
  if (match === null) return NaN;
  const [, digits, exponent = '0', unit, squared] = match;
  const unitExponent = UNIT_EXPONENTS.get(unit);
  if (unitExponent === undefined || (squared !== undefined) !== (dimension === 2 && unit !== '')) return NaN;
  // Moving the decimal point, unlike dividing, makes "140nm" the very number that 0.14 is.
  return Number(`${digits}e${Number(exponent) + dimension * unitExponent}`);
}

function parse(value: string | number, dimension: 1 | 2, place: Place): number {
  const result = typeof value === 'number' ? value : parseQuantity(value, dimension);
  if (Number.isFinite(result)) return result;
  const written = String(value);
  const withPoint = written.replace(',', '.');
  if (Number.isFinite(parseQuantity(withPoint, dimension))) {
    throw new CheckError(`"${written}" has a decimal comma. Write "${withPoint}", with no thousands separator.`, place);
  }
  const advice =
    dimension === 1
      ? 'a length. Write micrometres (0.14), or add a unit: "140nm", "0.14um".'
      : 'an area. Write square micrometres (0.083), or add a unit: "83000nm2", "0.083um2".';
  throw new CheckError(`${JSON.stringify(written.slice(0, 60))} is not ${advice}`, place);
}

/** A length in micrometres, from a number of them or from text such as "140nm" or "0.14 µm". */
export function parseLength(value: string | number, place: Place): number {
  return parse(value, 1, place);
}

/** An area in square micrometres, from a number of them or from text such as "83000nm2" or "0.083 µm²". */
export function parseArea(value: string | number, place: Place): number {
  return parse(value, 2, place);
}
