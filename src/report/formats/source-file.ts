import { isAbsolute, relative, resolve, sep } from 'node:path';
import type { Side } from '../../findings/model';
import type { Report } from '../../gate/model';

export interface SourceLine {
  /** With forward slashes, and relative to the checkout where the file lies in it. */
  path: string;
  line?: number;
}

export function pathInCheckout(file: string): string {
  const inside = relative(process.env.GITHUB_WORKSPACE ?? '.', file);
  const isOutside = inside.split(sep)[0] === '..' || isAbsolute(inside);
  return (isOutside ? resolve(file) : inside).replaceAll(sep, '/');
}

/** The lines of the shapes that take part; for a binary layout, its file alone. */
export function sourcesOf(sides: readonly Side[], { layout }: Report): SourceLine[] {
  const lines = sides.filter((side) => side.line !== undefined);
  if (lines.length === 0) return [{ path: pathInCheckout(layout.file) }];
  return lines.map(({ file, line }) => ({ path: pathInCheckout(file ?? layout.file), line }));
}
