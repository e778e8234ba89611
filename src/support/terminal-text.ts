// Tables and paragraphs for a terminal. All text passes through `printable` here, before it is coloured.
import { createColors } from 'picocolors';
import { printable, withCommas } from './words';

export type Colors = ReturnType<typeof createColors>;
export type Paint = (text: string) => string;

export interface Style {
  colors: Colors;
  /** In characters. Infinity where the text goes to a file or a pipe, whose lines are never broken. */
  width: number;
}

export const PLAIN: Style = { colors: createColors(false), width: Infinity };

export interface Column {
  title: string;
  alignRight?: boolean;
  paint?: Paint;
  /** Of the last column: what does not fit is cut off, not wrapped. */
  isCut?: boolean;
}

export const numberColumns = (...titles: string[]): Column[] => titles.map((title) => ({ title, alignRight: true }));

/** A last column gets at least this much, even if the line is then too long. */
const LEAST_WIDTH = 24;

function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + 1 + word.length <= Math.max(width, LEAST_WIDTH)) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

function cut(text: string, width: number): string {
  const room = Math.max(width, LEAST_WIDTH);
  return text.length > room ? `${text.slice(0, room - 1)}…` : text;
}

/** Lines that fit the terminal. The first starts with `lead`, and the others line up under its end. */
export function paragraph(text: string, { width }: Style, lead = '', paint: Paint = String): string[] {
  const indent = ' '.repeat(lead.length);
  return wrap(printable(text), width - lead.length).map((line, index) => (index === 0 ? lead : indent) + paint(line));
}

/** Numbers get commas, and zero is left blank. A last column of text is wrapped. */
export function table(columns: readonly Column[], rows: readonly (string | number)[][], style: Style): string[] {
  const textOf = (value: string | number): string =>
    typeof value === 'string' ? printable(value) : value === 0 ? '' : withCommas(value);
  const texts = [columns.map(({ title }) => title), ...rows.map((row) => row.map(textOf))];
  const widths = columns.map((_, column) => texts.reduce((most, row) => Math.max(most, row[column].length), 0));
  const last = columns.length - 1;
  const lastStart = widths.slice(0, last).reduce((sum, width) => sum + width + 2, 2);

  return texts.map((row, index) => {
    const cells = row.map((text, column) => {
      const { alignRight, isCut, paint = String } = columns[column];
      const painted = (piece: string): string =>
        piece === '' ? '' : index === 0 ? style.colors.dim(piece) : paint(piece);
      const padding = ' '.repeat(widths[column] - text.length);
      if (alignRight) return padding + painted(text);
      if (column < last) return painted(text) + padding;
      if (isCut) return painted(cut(text, style.width - lastStart));
      return wrap(text, style.width - lastStart)
        .map(painted)
        .join(`\n${' '.repeat(lastStart)}`);
    });
    return `  ${cells.join('  ')}`.trimEnd();
  });
}

/** Blocks of lines, with an empty line between them. Empty blocks are left out. */
export function joinBlocks(blocks: readonly (readonly string[])[]): string {
  return blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
}
