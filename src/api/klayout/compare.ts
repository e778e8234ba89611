import { existsSync, mkdtempSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, parse, resolve } from 'node:path';
import { CheckError } from '../../support/errors';
import { type OptionKinds, requireKnownOptions } from '../../support/option-kinds';
import { runKlayoutScript } from '../script/run-klayout';
import { readKlayoutArguments } from './arguments';
import { compareMarkers, type RuleComparison } from './differences';
import { readMarkerBoxes } from './read-markers';
import { findRealKlayout, runRealKlayout } from './real-klayout';
import { isStandIn } from './stand-in';

export interface CompareOptions {
  /** KLayout's command line, without the program's name. */
  args: string[];
  /** The path of KLayout's program. By default, it is the one on PATH. */
  klayout?: string;
  signal?: AbortSignal;
}

export interface Comparison {
  version: 1;
  /** Both have the same exit status, and markers in the same places. */
  agree: boolean;
  klayout: { status: number; seconds: number };
  sweepdrc: { status: number; seconds: number };
  /** KLayout's report stays under the name that the script gives it, and ours lies beside it. */
  reports: { klayout: string; sweepdrc: string; rules: RuleComparison[] }[];
}

const COMPARE_KINDS: OptionKinds<CompareOptions> = { args: 'texts', klayout: 'text', signal: 'object' };

/** In deep mode, KLayout reports a marker once, in its cell's coordinates. This has it report each placement. */
const MARKERS_IN_TOP_CELL = `
plain_output = DRC::DRCLayer.instance_method(:output)
DRC::DRCLayer.send(:define_method, :output) do |*args|
  layer = is_deep? ? dup.tap(&:flatten) : self
  plain_output.bind(layer).call(*args)
end
`;

function programOf({ klayout, args }: CompareOptions): string {
  const program = klayout === undefined ? findRealKlayout(args) : resolve(klayout);
  if (program === undefined) throw new CheckError('there is no KLayout on PATH. Name its program with --klayout.');
  if (!existsSync(program) || isStandIn(program)) throw new CheckError('this is not KLayout.', { file: program });
  return program;
}

async function timed<Result>(job: () => Promise<Result>): Promise<Result & { seconds: number }> {
  const start = performance.now();
  return { ...(await job()), seconds: Math.round(performance.now() - start) / 1000 };
}

async function askKlayout(program: string, options: CompareOptions): Promise<{ status: number; errors: string }> {
  const folder = mkdtempSync(join(tmpdir(), 'sweepdrc-'));
  try {
    const hook = join(folder, 'markers-in-top-cell.rb');
    writeFileSync(hook, MARKERS_IN_TOP_CELL);
    let errors = '';
    const onOutput = (stream: string, text: string): void => void (errors += stream === 'stderr' ? text : '');
    const args = ['-zz', '-rm', hook, ...options.args];
    return { status: await runRealKlayout(program, args, { onOutput, signal: options.signal }), errors };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Makes way for KLayout's report. */
function moveAside(report: string): string {
  if (!statSync(report).isFile())
    throw new CheckError('a report must be a plain file to be compared.', { file: report });
  const { dir, name, ext } = parse(report);
  const aside = join(dir, `${name}.sweepdrc${ext}`);
  renameSync(report, aside);
  return aside;
}

/** Does what `sweepdrc compare` does: runs a script here and in KLayout, and compares their reports. */
export async function compare(options: CompareOptions): Promise<Comparison> {
  requireKnownOptions(options, COMPARE_KINDS, 'compare');
  const call = readKlayoutArguments(options.args);
  if (call.kind !== 'drc') throw new CheckError('there is no DRC script to run: give one with -r.');
  const program = programOf(options);

  const { script: file, variables, layouts } = call;
  const ours = await timed(() => runKlayoutScript({ file, variables, layouts, signal: options.signal, onOutput() {} }));
  if (ours.reports.length === 0) {
    throw new CheckError('the script wrote no report to compare. Give it the name of one with -rd.', { file });
  }
  const files = ours.reports.map((report) => ({ klayout: report, sweepdrc: moveAside(report) }));
  const theirs = await timed(() => askKlayout(program, options));
  const error = /^ERROR: .*/m.exec(theirs.errors)?.[0];
  if ((error !== undefined && theirs.status === 1) || !files.every(({ klayout }) => existsSync(klayout))) {
    throw new CheckError(`KLayout did not finish (status ${theirs.status}). ${error ?? 'It left no report.'}`);
  }

  const reports = [];
  for (const pair of files) {
    const rules = compareMarkers(await readMarkerBoxes(pair.klayout), await readMarkerBoxes(pair.sweepdrc));
    reports.push({ ...pair, rules });
  }
  const samePlaces = reports.every(({ rules }) => rules.every(({ differences }) => differences.length === 0));
  return {
    version: 1,
    agree: samePlaces && ours.status === theirs.status,
    klayout: { status: theirs.status, seconds: theirs.seconds },
    sweepdrc: { status: ours.status, seconds: ours.seconds },
    reports,
  };
}
