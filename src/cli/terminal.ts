import { createColors } from 'picocolors';
import { isStandardOutput } from '../support/files/stream';
import type { Style } from '../support/terminal-text';

const USUAL_WIDTH = 80;
/** Longer lines are hard to read. */
const MAX_WIDTH = 140;

/** Colour only on a terminal, unless FORCE_COLOR asks for it, and never with NO_COLOR. */
export function styleOf(stream: { isTTY?: boolean; columns?: number }, env = process.env): Style {
  const isForced = env.FORCE_COLOR === undefined ? undefined : !['0', 'false'].includes(env.FORCE_COLOR);
  const hasColor = !env.NO_COLOR && (isForced ?? (stream.isTTY === true && env.TERM !== 'dumb'));
  const width = stream.isTTY ? Math.min(MAX_WIDTH, stream.columns || USUAL_WIDTH) : Infinity;
  return { colors: createColors(hasColor), width };
}

/** Where text for people goes: standard output, unless a report has taken it. */
export function streamBeside(files: readonly (string | undefined)[]): NodeJS.WriteStream {
  return files.some(isStandardOutput) ? process.stderr : process.stdout;
}
