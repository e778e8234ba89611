import type { Finding } from '../../page/data';
import { rounded } from '../../page/words';

const DECIMALS = { µm: 4, 'µm²': 6, '°': 2, '%': 2, '': 1 };

export function quantity(value: number, unit: Finding['unit'] = '', decimals = DECIMALS[unit]): string {
  return `${rounded(value, decimals)}${unit === '' || unit === '°' ? '' : ' '}${unit}`;
}

/** A script's rule does not name its check, but only a grid gives a point a length that has to be 0. */
export function isOffGrid({ marker, limit, unit }: Finding, check: string): boolean {
  return check === 'grid' || (marker.kind === 'point' && limit === 0 && unit === 'µm');
}

/** "0.12 µm, needs 0.14". It takes more decimals where the two would look the same. */
export function measurementText(finding: Finding, check: string): string | undefined {
  const { measured, limit, unit = '' } = finding;
  if (measured === undefined) return undefined;
  if (limit === undefined) return quantity(measured, unit);
  const looksSame = rounded(measured, DECIMALS[unit]) === rounded(limit, DECIMALS[unit]);
  const value = quantity(measured, unit, looksSame ? 8 : DECIMALS[unit]);
  if (isOffGrid(finding, check)) return `${value} off the grid`;
  if (limit === 0 && measured > 0) return `${value}, none allowed`;
  if (check === 'angle') return `${value}, needs a multiple of ${rounded(limit)}`;
  return `${value}, ${measured < limit || check === 'cut' ? 'needs' : 'limit'} ${rounded(limit)}`;
}
