import type { Mark } from './data';

export const MARK_NAMES: Record<Mark, string> = {
  error: 'Error',
  warning: 'Warning',
  found: 'Found',
  known: 'Known',
  waived: 'Waived',
  fixed: 'Fixed',
};

/** At most that many decimals, with no zeros at the end. */
export function rounded(value: number, decimals = 6): string {
  return String(Number(value.toFixed(decimals)));
}

export function pointText(x: number, y: number, decimals?: number): string {
  return `${rounded(x, decimals)}, ${rounded(y, decimals)}`;
}

export function baseName(file: string): string {
  return file.slice(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
}
