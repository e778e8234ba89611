import { writeFileSync } from 'node:fs';
import { KLAYOUT_VERSION, UnsupportedError } from '../../script/host';
import { CheckError } from '../../support/errors';
import { type OptionKinds, requireKnownOptions } from '../../support/option-kinds';
import { VERSION } from '../../support/version';
import { printable } from '../../support/words';
import { writeError } from '../../support/files/write-error';
import { runKlayoutScript } from '../script/run-klayout';
import { type DrcCall, readKlayoutArguments } from './arguments';
import { findRealKlayout, runRealKlayout } from './real-klayout';

export interface KlayoutOptions {
  /** KLayout's command line, without the program's name. */
  args: string[];
  /** Hands a job that is no DRC script, or that needs what we lack, to the KLayout on PATH. */
  standIn?: boolean;
  /** Gets what the script prints. By default, that goes to this process's streams. */
  onOutput?(stream: 'stdout' | 'stderr', text: string): void;
  signal?: AbortSignal;
}

const KLAYOUT_KINDS: OptionKinds<KlayoutOptions> = {
  args: 'texts',
  standIn: 'switch',
  onOutput: 'function',
  signal: 'object',
};

const printerOf = ({ onOutput }: KlayoutOptions): NonNullable<KlayoutOptions['onOutput']> =>
  onOutput ?? ((stream, text) => void process[stream].write(text));

function saveLog(file: string, text: string): void {
  try {
    writeFileSync(file, text);
  } catch (error) {
    throw writeError(error, file);
  }
}

async function runDrc({ script, variables, layouts, logFile }: DrcCall, options: KlayoutOptions): Promise<number> {
  const { standIn, signal } = options;
  const print = printerOf(options);
  let log = '';
  const onOutput: typeof print = (stream, text) => {
    if (logFile !== undefined) log += text;
    print(stream, text);
  };
  if (standIn) onOutput('stderr', `sweepdrc ${VERSION} stands in for KLayout, and runs ${printable(script)}\n`);
  const access = { read: 'anywhere', write: standIn ? 'later' : 'disk' } as const;
  try {
    const { status } = await runKlayoutScript({ file: script, variables, layouts, access, onOutput, signal });
    if (logFile !== undefined) saveLog(logFile, log);
    return status;
  } catch (error) {
    const isHandedOver = standIn && error instanceof UnsupportedError;
    if (logFile !== undefined && !isHandedOver) saveLog(logFile, `${log}ERROR: ${(error as Error).message}\n`);
    throw error;
  }
}

function handOver(reason: UnsupportedError, options: KlayoutOptions): Promise<number> {
  const program = findRealKlayout(options.args);
  if (program === undefined) {
    throw new CheckError(`${reason.message} The job needs KLayout itself, and there is none on PATH.`);
  }
  printerOf(options)('stderr', `sweepdrc: ${printable(`${reason.message} The job goes to ${program}.`)}\n`);
  return runRealKlayout(program, options.args, options);
}

/** Does what `sweepdrc klayout` does, and gives the exit status. Where KLayout would report an error, it rejects. */
export async function klayout(options: KlayoutOptions): Promise<number> {
  requireKnownOptions(options, KLAYOUT_KINDS, 'klayout');
  try {
    const call = readKlayoutArguments(options.args);
    if (call.kind === 'drc') return await runDrc(call, options);
    // Flows take the last word of all that is printed.
    printerOf(options)('stdout', `KLayout ${KLAYOUT_VERSION}\n`);
    return 0;
  } catch (error) {
    if (options.standIn && error instanceof UnsupportedError) return handOver(error, options);
    throw error;
  }
}
