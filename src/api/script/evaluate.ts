import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { resolve, sep } from 'node:path';
import { emptyCell } from '../../layout/draft/builder';
import type { Layout } from '../../layout/model';
import { readLayout } from '../../layout/read';
import type { Plan } from '../../plan/plan';
import { realTarget } from '../../report/output-file';
import { type RubyJob, type RubyResult, runRuby } from '../../script/host';
import { planWithRules } from '../../script/rules';
import { ScriptSession } from '../../script/session';
import { fileVariablesOf } from '../../script/variables';
import { CheckError } from '../../support/errors';
import { readError } from '../../support/read-error';
import { EngineAnswers } from './answers';
import { type GivenLayout, type LayoutOptions, ScriptLayouts } from './layouts';

export interface ScriptEvaluation extends Pick<RubyJob, 'file' | 'variables' | 'signal' | 'thread'> {
  /** The script's source, read with all its layers and texts. Without it, the script sees an empty layout. */
  source?: Required<GivenLayout>;
  /** The files and folders that the script may read, beside the source. */
  readable: string[];
  /** How to read a further layout, or the source once more for a script that looks at its paths. */
  readLayout?: LayoutOptions['read'];
  threads?: number;
  onOutput?: RubyJob['onOutput'];
}

export interface EvaluatedScript extends RubyResult {
  /** Its rules are the script's categories. None of them has been worked out. */
  plan: Plan;
  /** What the plan runs on: the source, unless the script reads other cells or layouts, or transforms it. */
  layout: Layout;
  top: number;
  /** The layout files that it has read. */
  layoutFiles: string[];
  /** Whether the script's course depended on the layout's shapes. */
  hasAsked: boolean;
}

const NO_LAYOUT: Required<GivenLayout> = {
  file: 'layout.gds',
  layout: {
    dbu: 0.001,
    format: 'xml',
    cells: [emptyCell('TOP', 'drawn', {})],
    topCells: [0],
    missingCells: [],
    warnings: [],
  },
  top: 0,
};

/** Values for the variables from which the script takes its files. */
function fileVariables(script: string, { file, layout, top }: Required<GivenLayout>): Record<string, string> {
  let text: string;
  try {
    text = readFileSync(script, 'utf8');
  } catch (error) {
    throw readError(error, script);
  }
  const names = fileVariablesOf(text);
  const values = [
    [names.layout, resolve(file)],
    [names.topCell, layout.cells[top].name],
    [names.report, resolve('report.lyrdb')],
  ];
  return Object.fromEntries(values.filter(([name]) => name !== undefined)) as Record<string, string>;
}

function fencedReader(job: ScriptEvaluation, readable: string[]): LayoutOptions['read'] {
  const allowed = readable.map(realTarget);
  return async (file, options) => {
    if (!job.source) return NO_LAYOUT.layout;
    const path = realTarget(file);
    if (allowed.some((each) => path === each || path.startsWith(each + sep)))
      return (job.readLayout ?? readLayout)(file, options);
    throw new CheckError(`the script tried to read ${file}. It may read only the layout, its own folder and its PDK.`);
  };
}

/** Evaluates a script for a check. It writes no file, and the engine runs only where the script asks something. */
export async function evaluateScript(job: ScriptEvaluation): Promise<EvaluatedScript> {
  const { file, source = NO_LAYOUT, threads = availableParallelism(), signal, thread, onOutput = (): void => {} } = job;
  const readable = [...job.readable, resolve(source.file)];
  const layouts = new ScriptLayouts({
    given: async () => source,
    replacesSource: true,
    read: fencedReader(job, readable),
  });
  const answers = new EngineAnswers(layouts.sources, { threads, signal, servesLog: false });
  let plan: Plan | undefined;
  const session = new ScriptSession(file, {
    settings: { isCheck: true, withoutLayout: !job.source },
    layouts,
    answers,
    finish: async (nodes, results) => void (plan = planWithRules(nodes, results, file)),
  });
  try {
    const supplied = fileVariables(file, source);
    const variables = { ...supplied, ...job.variables };
    const access = { read: readable, write: 'memory' } as const;
    const result = await runRuby({ file, variables, access, handle: session.handle, onOutput, signal, thread });
    return {
      ...result,
      unreadVariables: result.unreadVariables.filter((name) => name in job.variables),
      plan: plan ?? session.plan,
      ...layouts.sources(),
      layoutFiles: layouts.files,
      hasAsked: session.hasAsked,
    };
  } finally {
    await answers.close();
  }
}
