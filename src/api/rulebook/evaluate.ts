// One evaluation of a script for a check. It writes no file, and no output is worked out.
import { readFileSync } from 'node:fs';
import { dirname, resolve, sep } from 'node:path';
import { emptyCell } from '../../layout/draft/builder';
import type { Layout } from '../../layout/model';
import { type ReadOptions, readLayout } from '../../layout/read';
import type { Plan } from '../../plan/plan';
import { realTarget } from '../../report/output-file';
import { type RubyJob, type RubyResult, runRuby } from '../../script/host';
import { pdkFolderOf } from '../../script/pdks';
import type { RescuedError } from '../../script/results';
import { planWithRules } from '../../script/rules';
import { ScriptSession } from '../../script/session';
import { type FileVariables, fileVariablesOf } from '../../script/variables';
import type { Answers, Effort } from '../../script/world';
import { CheckError } from '../../support/errors';
import { readError } from '../../support/files/read-error';
import { type LayoutOptions, ScriptLayouts } from '../script/layouts';
import { type Asked, Consulted } from './consulted';
import type { Runner } from './memory';
import type { Subject } from './model';

export interface Evaluation<Own extends Answers = Answers> extends Pick<RubyJob, 'file' | 'variables' | 'signal'> {
  /** The script's source, read with all its layers and texts. Without it, the script sees an empty layout. */
  subject?: Subject;
  answersFor(sources: ScriptLayouts['sources']): Own;
  /** Runs the script, by default in a new interpreter. */
  run?: Runner;
  onOutput?: RubyJob['onOutput'];
}

export interface EvaluatedScript<Own extends Answers = Answers> extends RubyResult {
  /** Its rules are the script's categories. */
  plan: Plan;
  /** What the plan runs on: the subject, unless the script reads other cells or layouts, or transforms it. */
  layout: Layout;
  top: number;
  /** The further layouts that it has read. */
  layoutFiles: string[];
  /** How often it has looked at the layout's shapes, and so could choose its course by them. */
  questions: number;
  rescued: RescuedError[];
  answers: Own;
}

const EMPTY: Layout = {
  dbu: 0.001,
  format: 'xml',
  cells: [emptyCell('TOP', 'drawn', {})],
  topCells: [0],
  missingCells: [],
  warnings: [],
};
const NO_SUBJECT: Subject = { file: 'layout.gds', layout: EMPTY, top: 0 };

/** The script is given this name for its report, which is never written. */
const REPORT = 'report.lyrdb';

const QUESTIONS = ['bounds', 'elements', 'cellContents', 'cellPlacements', 'drawnShapes'];
const isQuestion = (call: string, argument: unknown): boolean =>
  call === 'measure' ? (argument as { effort: Effort }).effort === 'needed' : QUESTIONS.includes(call);

export function fileVariablesIn(script: string): FileVariables {
  try {
    return fileVariablesOf(readFileSync(script, 'utf8'));
  } catch (error) {
    throw readError(error, script);
  }
}

/** The layout and its top cell are those of the check, whatever is given for them. */
function variablesFor({ file, variables }: Evaluation, subject: Subject): Record<string, string> {
  const { layout, topCell, report } = fileVariablesIn(file);
  return {
    ...(report && { [report]: resolve(REPORT) }),
    ...variables,
    ...(layout && { [layout]: resolve(subject.file) }),
    ...(topCell && { [topCell]: subject.layout.cells[subject.top].name }),
  };
}

function fencedReader(subject: Subject | undefined, readable: string[]): LayoutOptions['read'] {
  const allowed = readable.map(realTarget);
  return async (file: string, options?: ReadOptions) => {
    if (!subject) return EMPTY;
    if (subject.readAgain && resolve(file) === resolve(subject.file)) return subject.readAgain(options);
    const path = realTarget(file);
    if (allowed.some((each) => path === each || path.startsWith(each + sep))) return readLayout(file, options);
    throw new CheckError(`the script tried to read ${file}. It may read only the layout, its own folder and its PDK.`);
  };
}

export async function evaluateScript<Own extends Answers>(job: Evaluation<Own>): Promise<EvaluatedScript<Own>> {
  const { file, subject = NO_SUBJECT, signal, run = runRuby, onOutput = (): void => {} } = job;
  const readable = [dirname(resolve(file)), pdkFolderOf(file) ?? [], resolve(subject.file)].flat();
  const layouts = new ScriptLayouts({
    given: async () => subject,
    replacesSource: true,
    read: fencedReader(job.subject, readable),
  });
  const answers = job.answersFor(layouts.sources);
  let plan: Plan | undefined;
  let rescued: RescuedError[] = [];
  const consulted = new Consulted();
  const session = new ScriptSession(file, {
    settings: { isCheck: true, withoutLayout: !job.subject },
    layouts,
    answers,
    finish: async (nodes, results) => {
      plan = planWithRules(nodes, results, file, consulted.layersIn(nodes));
      rescued = results.rescued;
    },
  });
  let questions = 0;
  const handle: RubyJob['handle'] = (name, argument) => {
    if (isQuestion(name, argument)) {
      questions++;
      consulted.add(argument as Asked);
    }
    return session.handle(name, argument);
  };
  const variables = variablesFor(job, subject);
  const result = await run({ file, variables, access: { read: readable, write: 'memory' }, handle, onOutput, signal });
  const isSupplied = (path: string): boolean => path === resolve(subject.file) || path === resolve(REPORT);
  return {
    ...result,
    dataFiles: result.dataFiles.filter((each) => !isSupplied(each)),
    plan: plan ?? session.plan,
    ...layouts.sources(),
    layoutFiles: layouts.files.slice(1),
    questions,
    rescued,
    answers,
  };
}
