import { check, type CheckOptions, discardReports, FORMAT_NAMES, forGitHub, RECTANGLE_ALGORITHMS } from '../../index';
import { print } from '../../support/files/stream';
import { choice, type Command, count, list, SHARED, text, toggle } from '../command';
import { RULE_FLAGS, ruleOptionsOf, type RuleValues } from '../rule-flags';
import { ExitStatus, type Session } from '../session';
import { OUTPUT_FLAGS, outputsOf, type OutputValues, requireShow, showResult } from '../show-result';
import { SETTINGS_FLAGS, settingsFileOf } from '../settings-flags';
import { streamBeside } from '../terminal';
import { keepWatching } from '../watch';
import { WORK_FLAGS } from '../work-flags';

interface Values
  extends Omit<CheckOptions, 'layout' | 'libs' | 'outputs' | 'rules' | 'define'>, OutputValues, RuleValues {
  lib?: string[];
  sbatchArg?: string[];
  watch?: boolean;
  ignoreConfig?: boolean;
  github?: boolean;
  logLevel?: string;
}

/** `--only a,b` is `--only a --only b`. */
const patternsOf = (given: string[] | undefined): string[] | undefined =>
  given?.flatMap((patterns) => patterns.split(',')).map((pattern) => pattern.trim());

const isOnGitHub = ({ github }: Values): boolean => github ?? process.env.GITHUB_ACTIONS === 'true';

/** The flags that are not options of `check` under the same name. */
const OWN_FLAGS = ['lib', 'sbatchArg', 'watch', 'ignoreConfig', 'github', 'show', 'quiet', ...FORMAT_NAMES];

function optionsOf(layouts: string[], values: Values): CheckOptions {
  return {
    ...Object.fromEntries(Object.entries(values).filter(([name]) => !OWN_FLAGS.includes(name))),
    layout: layouts,
    libs: values.lib,
    ...ruleOptionsOf(values),
    sbatchArgs: values.sbatchArg,
    only: patternsOf(values.only),
    skip: patternsOf(values.skip),
    config: settingsFileOf(values),
    outputs: outputsOf(values),
  };
}

async function annotate(annotations: string, files: readonly string[], session: Session): Promise<void> {
  const stream = streamBeside(files);
  if (stream === process.stdout || !session.logsJson) await print(stream, annotations);
}

export const checkCommand: Command<Values> = {
  name: 'check',
  usage: '[LAYOUT...] [--rules RULES]',
  summary: "Check layouts against a foundry's script or a rule deck",
  words: [0, Infinity],
  flags: {
    'Layout (GDSII, OASIS or XML, also packed; - is standard input)': {
      top: SHARED.top,
      'all-tops': SHARED.allTops,
      lib: SHARED.lib,
      'allow-missing-cells': toggle('Go on where a cell is placed but not defined; the reports say so'),
    },
    Rules: {
      ...RULE_FLAGS,
      only: list('PATTERN', 'Run only the rules that fit a pattern, such as "via.*,via2.*"'),
      skip: list('PATTERN', 'Leave out the rules that fit a pattern'),
    },
    'What fails': {
      waivers: list('FILE', 'A file of accepted violations; may be repeated'),
      baseline: {
        ...text('FILE', 'An earlier JSON report: only what is new fails. --no-baseline compares with nothing'),
        canBeOff: true,
      },
      since: text('REF', 'A git commit: only what is new since then fails'),
      'fail-on': choice('SEVERITY', 'The least severity that fails (error by default)', ['error', 'warning']),
    },
    ...OUTPUT_FLAGS,
    Work: {
      threads: SHARED.threads,
      strips: count('Strips to cut the layout into (default: by its size)'),
      algorithm: choice('NAME', 'How rectangles are intersected', RECTANGLE_ALGORITHMS),
      profile: toggle('Print the time of each phase, rule and line of a script'),
    },
    ...WORK_FLAGS,
    Settings: {
      ...SETTINGS_FLAGS,
      github: toggle(
        'Write annotations and the step summary (default: under GitHub Actions; --no-github turns it off)',
      ),
    },
  },
  examples: [
    'chip.gds --rules gf180 --chip --antenna',
    'chip.gds --rules sky130A_mr.drc --define feol=true --script-defaults',
    'chip.gds --rules sky130 --html drc.html',
    'chip.oas --rules deck.json --since origin/main --junit drc.xml',
    'stdcells.gds --rules ihp-sg13g2 --all-tops',
  ],

  begin(values, session) {
    // A cluster run is long, and without a terminal there is no bar to show its progress.
    if (values.cluster !== undefined && !process.stderr.isTTY) values.logLevel ??= 'info';
    const outputs = outputsOf(values);
    const baseline = typeof values.baseline === 'string' ? values.baseline : undefined;
    session.onFailure((reason) => {
      const kept = discardReports({ config: settingsFileOf(values), outputs, baseline });
      if (kept !== undefined && !reason.includes(kept) && !session.logsJson)
        process.stderr.write(`The baseline is kept as ${kept}.\n`);
    });
    if (!isOnGitHub(values)) return;
    session.onFailure(async (notChecked) => {
      const github = await forGitHub({ notChecked });
      github.writeSummary();
      await annotate(github.annotations, Object.values(outputs), session);
    });
  },

  async run(layouts, values, session) {
    requireShow(values);
    if (values.watch) return keepWatching(optionsOf(layouts, values), values, session);
    const result = await session.observe((observers) => check({ ...optionsOf(layouts, values), ...observers }));
    const github = isOnGitHub(values) ? await forGitHub(result.reports, values.maxListed) : undefined;
    if (github) await annotate(github.annotations, result.written, session);
    await showResult(result, values, session, process.uptime());
    // Last, because it cannot be taken back.
    github?.writeSummary();
    return ExitStatus[result.status];
  },
};
