import type { Mark } from './page-data';

export const MARK_NAMES: Record<Mark, string> = {
  error: 'Error',
  warning: 'Warning',
  found: 'Found',
  known: 'Known',
  waived: 'Waived',
  fixed: 'Fixed',
};

/** Without `toLocaleString`, whose first call costs more than writing a small page. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** At most that many decimals, with no zeros at the end. */
export function decimal(value: number, decimals = 6): string {
  return String(Number(value.toFixed(decimals)));
}

export function pointText(x: number, y: number, decimals?: number): string {
  return `${decimal(x, decimals)}, ${decimal(y, decimals)}`;
}

export function baseName(file: string): string {
  return file.slice(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
}
