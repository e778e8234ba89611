import type { Box, Mark } from './data';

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

/** The name that `sweepdrc init` gives the waiver file, and writes into the settings. */
export const WAIVERS_FILE = 'sweepdrc-waivers.json';

export function boxText([x1, y1, x2, y2]: Box): string {
  return x1 === x2 && y1 === y2 ? pointText(x1, y1, 4) : `${pointText(x1, y1, 4)} to ${pointText(x2, y2, 4)}`;
}

/** Foundries start a description with the rule's id, which stands beside it already. */
export function withoutId(text: string, id: string): string {
  const [colon] = text.startsWith(id) ? (/^\s*:\s*(?=\S)/.exec(text.slice(id.length)) ?? []) : [];
  return colon ? text.slice(id.length + colon.length) : text;
}
