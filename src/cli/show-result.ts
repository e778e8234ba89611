// What `check` and `report` share: the flags for outputs, and the text that ends a run.
import { type CheckResult, FORMAT_NAMES, FORMATS, type Outputs, renderText } from '../index';
import { CheckError } from '../support/errors';
import { print } from '../support/files/stream';
import { count, type Flags, text, toggle } from './command';
import type { Session } from './session';
import { streamBeside, styleOf } from './terminal';

export interface OutputValues extends Outputs {
  lyp?: string;
  maxListed?: number;
  show?: number;
  quiet?: boolean;
}

export const OUTPUT_FLAGS: Record<string, Flags> = {
  'Reports (- is standard output)': Object.fromEntries(
    FORMAT_NAMES.map((name) => [name, text('FILE', `Write ${FORMATS[name].description}`)]),
  ),
  Presentation: {
    show: count('Violations to spell out in the terminal, beside all broken rules (default: what fits the screen)'),
    quiet: toggle('Print only the notes and the verdict'),
    'max-listed': count('Violations of each rule to list in JUnit, SARIF, Markdown and .lyrdb'),
    lyp: text('FILE', "KLayout's layer properties file, for the colours of the HTML page"),
  },
};

/** Takes what it can even from flags that are wrong in other ways. */
export function outputsOf(values: Outputs): Outputs {
  const named = FORMAT_NAMES.map((name) => [name, [values[name]].flat().at(-1)]);
  return Object.fromEntries(named.filter(([, file]) => typeof file === 'string' && file !== ''));
}

export function requireShow({ show }: OutputValues): void {
  if (show !== undefined && !(Number.isInteger(show) && show >= 0))
    throw new CheckError('--show must be a whole number.');
}

export async function showResult(
  result: CheckResult,
  { show, quiet }: OutputValues,
  session: Session,
  seconds?: number,
): Promise<void> {
  const { reports, written, status, counts } = result;
  for (const note of new Set(reports.flatMap((report) => report.notes))) session.log('warn', note);
  session.log('info', 'finished', { status, ...counts });
  const stream = streamBeside(written);
  if (stream === process.stderr && session.logsJson) return;
  await print(
    stream,
    renderText(reports, { style: styleOf(stream), height: stream.rows || undefined, show, quiet, written, seconds }),
  );
}
