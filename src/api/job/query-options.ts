import type { RectangleAlgorithm } from '../../geometry/rectangle-intersection';
import type { Answer } from '../../query/model/answer';
import type { QuestionOptions } from '../../query/question';
import { type OptionKinds, requireKnownOptions } from '../../support/option-kinds';
import { OBSERVER_KINDS, type Observers, requireKnownOutputs, requireThreads } from '../options';
import { withLayoutSettings } from './settings';

export interface QueryOptions extends Observers {
  layout: string;
  /** A deck, for the names of layers, derived layers and nets. */
  rules?: string;
  /** A sweepdrc.json, which gives the options that are left out here. */
  config?: string;
  top?: string;
  libs?: string[];
  allowMissingCells?: boolean;
  /** The method of a join's rectangle intersection. */
  algorithm?: RectangleAlgorithm;
  /** For deriving layers. */
  threads?: number;
}

export interface AnswerOutputs {
  /** Files to write; `-` is standard output. */
  outputs?: { json?: string; html?: string };
  /** KLayout's layer properties file, for the page's colours. */
  lyp?: string;
}

/** In place of the answer to a line that is no question, or that cannot be answered. */
export interface Refusal {
  version: Answer['version'];
  line: number;
  error: string;
}

export interface OpenQuery {
  ask(question: QuestionOptions): Promise<Answer>;
}

export type QueryJob = QueryOptions & AnswerOutputs & QuestionOptions;

const QUESTION_KINDS: OptionKinds<QuestionOptions> = {
  point: 'other',
  window: 'other',
  nearest: 'other',
  equals: 'other',
  intersects: 'other',
  encloses: 'other',
  within: 'other',
  touches: 'other',
  join: 'other',
  net: 'other',
  layer: 'other',
  k: 'other',
  by: 'other',
  distance: 'other',
  count: 'other',
  limit: 'other',
};

const QUERY_KINDS: OptionKinds<QueryJob> = {
  ...OBSERVER_KINDS,
  ...QUESTION_KINDS,
  layout: 'text',
  rules: 'text',
  config: 'text',
  top: 'text',
  libs: 'texts',
  allowMissingCells: 'switch',
  algorithm: 'text',
  threads: 'number',
  outputs: 'object',
  lyp: 'text',
};

export function requireKnownQuestion(question: QuestionOptions): void {
  requireKnownOptions(question, QUESTION_KINDS, 'a question');
}

export function completeQuery(given: QueryJob): QueryJob {
  requireKnownOptions(given, QUERY_KINDS, 'query');
  requireKnownOutputs(given.outputs, ['json', 'html']);
  const options = withLayoutSettings(given);
  requireThreads(options.threads);
  return options;
}
