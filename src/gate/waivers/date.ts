import { CheckError, type Place } from '../../support/errors';

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/;
const TIME_OF_DAY = /[t\s]\s*\d{1,2}:\d\d(:\d\d(\.\d+)?)?\s*(z|utc|gmt|[+-]\d\d(:?\d\d)?)?$/;

type Reading = [year: string, month: string, day: string];

/** The orders in which the three parts may be meant. A year has four digits. */
function readingsOf(text: string): Reading[] {
  const compact = /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (compact) return [[compact[1], compact[2], compact[3]]];
  const parts: string[] = text.replace(/(?<=\d)(st|nd|rd|th)\b( of\b)?/, '').match(/\d+|[a-z]+/g) ?? [];
  if (parts.length !== 3) return [];
  const [a, b, c] = parts;
  if (/^\d{4}$/.test(a)) return [/^\d/.test(c) ? [a, b, c] : [a, c, b]];
  if (!/^\d{4}$/.test(c)) return [];
  return [
    [c, b, a],
    [c, a, b],
  ];
}

function dayOf([year, month, day]: Reading): string[] {
  const named = month.length < 3 ? 0 : MONTHS.findIndex((name) => name.startsWith(month)) + 1;
  const text = `${year}-${String(named || month).padStart(2, '0')}-${day.padStart(2, '0')}`;
  const date = new Date(`${text}T00:00:00Z`);
  return !Number.isNaN(date.getTime()) && date.toISOString().startsWith(`${text}T`) ? [text] : [];
}

/** A day in any spelling that has only one meaning, as YYYY-MM-DD. */
export function parseDay(written: string, place: Place = {}): string {
  const text = written.normalize('NFKC').trim().toLowerCase().replace(WEEKDAY, '').replace(TIME_OF_DAY, '');
  const readings = readingsOf(text.replace(/[年月日]/g, ' '));
  const days = [...new Set(readings.flatMap(dayOf))];
  if (days.length === 1) return days[0];
  if (days.length > 1) throw new CheckError(`${written} can mean ${days.join(' or ')}. Write it as YYYY-MM-DD.`, place);
  throw new CheckError(`there is no day ${written}. Write it as YYYY-MM-DD.`, place);
}
