import { check, type CheckOptions, discardReports, findSettings, forGitHub, RECTANGLE_ALGORITHMS } from '../../index';
import { print } from '../../support/stream';
import { choice, type Command, count, list, SHARED, text, toggle } from '../command';
import { ExitStatus, type Session } from '../session';
import { OUTPUT_FLAGS, outputsOf, type OutputValues, requireShow, showResult } from '../show-result';
import { streamBeside } from '../terminal';

interface Values extends Omit<CheckOptions, 'layout' | 'libs' | 'outputs'>, OutputValues {
  lib?: string[];
  ignoreConfig?: boolean;
  github?: boolean;
}

/** `--only a,b` is `--only a --only b`. */
const patternsOf = (given: string[] | undefined): string[] | undefined =>
  given?.flatMap((patterns) => patterns.split(',')).map((pattern) => pattern.trim());

function settingsFileOf({ config, ignoreConfig }: Values): string | undefined {
  return typeof config === 'string' ? config : ignoreConfig ? undefined : findSettings();
}

const isOnGitHub = ({ github }: Values): boolean => github ?? process.env.GITHUB_ACTIONS === 'true';

function optionsOf(layouts: string[], values: Values): CheckOptions {
  const { rules, top, allTops, allowMissingCells, chip, antenna, waivers, baseline, since, failOn } = values;
  const { threads, strips, algorithm, profile, maxListed, lyp } = values;
  return {
    ...{ layout: layouts, libs: values.lib, top, allTops, allowMissingCells, config: settingsFileOf(values) },
    ...{ rules, only: patternsOf(values.only), skip: patternsOf(values.skip), chip, antenna },
    ...{ waivers, baseline, since, failOn },
    ...{ threads, strips, algorithm, profile },
    ...{ outputs: outputsOf(values), maxListed, lyp },
  };
}

async function tellGitHub(
  outcome: Parameters<typeof forGitHub>[0],
  files: (string | undefined)[],
  session: Session,
  maxListed?: number,
): Promise<() => void> {
  const { annotations, writeSummary } = await forGitHub(outcome, maxListed);
  const stream = streamBeside(files);
  if (stream === process.stdout || !session.logsJson) await print(stream, annotations);
  return writeSummary;
}

export const checkCommand: Command<Values> = {
  name: 'check',
  usage: '[LAYOUT...] [--rules DECK]',
  summary: 'Check layouts against a rule deck',
  words: [0, Infinity],
  flags: {
    'Layout (GDSII, OASIS or XML, also packed; - is standard input)': {
      top: SHARED.top,
      'all-tops': SHARED.allTops,
      lib: SHARED.lib,
      'allow-missing-cells': toggle('Go on where a cell is placed but not defined; the reports say so'),
    },
    Rules: {
      rules: SHARED.rules,
      only: list('PATTERN', 'Run only the rules that fit a pattern, such as "m1.*,via.*"'),
      skip: list('PATTERN', 'Leave out the rules that fit a pattern'),
      chip: toggle('Also run the rules for a whole die, such as density'),
      antenna: toggle('Also run the antenna rules'),
    },
    'What fails': {
      waivers: text('FILE', 'A file of accepted violations'),
      baseline: text('FILE', 'An earlier JSON report: only what is new fails'),
      since: text('REF', 'A git commit: only what is new since then fails'),
      'fail-on': choice('SEVERITY', 'The least severity that fails (error by default)', ['error', 'warning']),
    },
    ...OUTPUT_FLAGS,
    Work: {
      threads: SHARED.threads,
      strips: count('Strips to cut the layout into (default: by its size)'),
      algorithm: choice('NAME', 'How rectangles are intersected', RECTANGLE_ALGORITHMS),
      profile: toggle('Print the time and shapes of each rule and phase'),
    },
    Settings: {
      config: text('FILE', 'The settings file (default: sweepdrc.json, if there is one)'),
      'ignore-config': toggle('Do not look for sweepdrc.json'),
      github: toggle(
        'Write annotations and the step summary (default: under GitHub Actions; --no-github turns it off)',
      ),
    },
  },
  examples: [
    'chip.gds --rules sky130 --html drc.html',
    'chip.oas --rules deck.json --since origin/main --junit drc.xml',
    'stdcells.gds --rules ihp-sg13g2 --all-tops',
  ],

  begin(values, session) {
    const outputs = outputsOf(values);
    const baseline = typeof values.baseline === 'string' ? values.baseline : undefined;
    session.onFailure(() => {
      const kept = discardReports({ config: settingsFileOf(values), outputs, baseline });
      if (kept !== undefined && !session.logsJson) process.stderr.write(`The baseline is kept as ${kept}.\n`);
    });
    if (!isOnGitHub(values)) return;
    session.onFailure(async (notChecked) => (await tellGitHub({ notChecked }, Object.values(outputs), session))());
  },

  async run(layouts, values, session) {
    requireShow(values);
    const result = await session.observe((observers) => check({ ...optionsOf(layouts, values), ...observers }));
    const writeSummary =
      isOnGitHub(values) && (await tellGitHub(result.reports, result.written, session, values.maxListed));
    await showResult(result, values, session, process.uptime());
    // Last, because it cannot be taken back.
    if (writeSummary) writeSummary();
    return ExitStatus[result.status];
  },
};
