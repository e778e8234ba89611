import { CheckError, claimJsonFile, compare, type Comparison, type Difference } from '../../index';
import { print } from '../../support/files/stream';
import { joinBlocks, numberColumns, paragraph, type Style, table } from '../../support/terminal-text';
import { counted, describeBox } from '../../support/words';
import type { RawCommand } from '../command';
import { ExitStatus } from '../session';
import { streamBeside, styleOf } from '../terminal';

const HELP = `Usage: sweepdrc compare [--klayout PROGRAM] [--json FILE] -b -r SCRIPT [-rd NAME=VALUE]... [LAYOUT]

Run a DRC script here and in KLayout, and list the differences rule by rule, by place.
The arguments are KLayout's. Its report stays where the script puts it, and ours lies beside it.

Flags:
  --klayout PROGRAM  The path of KLayout (default: the one on PATH)
  --json FILE        Write all differences as JSON; - is standard output

Example:
  sweepdrc compare -b -r sky130A_mr.drc -rd input=chip.gds -rd report=chip.lyrdb -rd feol=true -rd beol=true

Exit status: 0 they agree, 1 they differ, 2 not compared.
`;

const SHOWN_PER_RULE = 5;
const NAMES = { klayout: 'KLayout', sweepdrc: 'sweepdrc' };

/** Takes one of our own flags out of the arguments, and gives its value. */
function take(args: string[], flag: string): string | undefined {
  const at = args.findIndex((arg) => arg === flag || arg.startsWith(`${flag}=`));
  if (at < 0) return undefined;
  const value = args[at] === flag ? args.splice(at, 2)[1] : args.splice(at, 1)[0].slice(flag.length + 1);
  if (!value) throw new CheckError(`${flag} needs a value. See "sweepdrc compare --help".`);
  return value;
}

const describeDifference = ({ in: checker, kind, bbox }: Difference): string =>
  `${kind === 'alone' ? 'only' : 'larger'} in ${NAMES[checker]}: ${describeBox(bbox)}`;

function reportBlocks({ klayout, sweepdrc, rules }: Comparison['reports'][number], style: Style): string[][] {
  const columns = [{ title: 'Rule' }, ...numberColumns('KLayout', 'sweepdrc', 'Differences')];
  const rows = rules.map((rule) => [rule.rule, rule.klayout, rule.sweepdrc, rule.differences.length]);
  const lists = rules
    .filter(({ differences }) => differences.length > 0)
    .map(({ rule, differences }) => {
      const lines = differences.slice(0, SHOWN_PER_RULE).map(describeDifference);
      if (differences.length > lines.length)
        lines.push(`and ${differences.length - lines.length} more, listed by --json`);
      return [...paragraph(rule, style, '', style.colors.bold), ...lines.map((line) => `  ${line}`)];
    });
  return [
    paragraph(`Markers in ${klayout} and ${sweepdrc}:`, style),
    rows.length > 0 ? table(columns, rows, style) : ['Neither has any.'],
    ...lists,
  ];
}

function verdictOf({ agree, klayout, sweepdrc, reports }: Comparison): string {
  const differing = reports.flatMap(({ rules }) => rules).filter(({ differences }) => differences.length > 0);
  return [
    agree && 'The checkers agree.',
    differing.length > 0 && `The checkers differ in ${counted(differing.length, 'rule')}.`,
    klayout.status !== sweepdrc.status && `KLayout exits with ${klayout.status}, and sweepdrc with ${sweepdrc.status}.`,
    `KLayout took ${klayout.seconds.toFixed(1)} s, and sweepdrc ${sweepdrc.seconds.toFixed(1)} s.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function describe(comparison: Comparison, style: Style): string {
  const paint = comparison.agree ? style.colors.green : style.colors.red;
  const reports = comparison.reports.flatMap((report) => reportBlocks(report, style));
  return joinBlocks([...reports, paragraph(verdictOf(comparison), style, '', paint)]);
}

export const compareCommand: RawCommand = {
  name: 'compare',
  summary: 'Run a DRC script here and in KLayout, and list the differences',

  async runRaw(words, { signal }) {
    if (words.includes('--help') || words.includes('-h')) return print(process.stdout, HELP).then(() => 0);
    const args = [...words];
    const [klayout, json] = [take(args, '--klayout'), take(args, '--json')];
    const namedFiles = args.map((arg) => arg.slice(arg.indexOf('=') + 1)).filter(Boolean);
    const save = json === undefined ? undefined : claimJsonFile(json, namedFiles);
    const comparison = await compare({ args, klayout, signal });
    await save?.(comparison);
    const stream = streamBeside([json]);
    await print(stream, describe(comparison, styleOf(stream)));
    return comparison.agree ? ExitStatus.passed : ExitStatus.failed;
  },
};
