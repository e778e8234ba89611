// The face of `sweepdrc query`. The work is loaded when it is asked for, since every start loads this file.
import type { RectangleAlgorithm } from '../geometry/rectangle-intersection';
import type { Answer } from '../query/answer';
import type { QuestionOptions } from '../query/question';
import type { Observers } from './options';

export interface QueryOptions extends Observers {
  layout: string;
  /** A deck, for the names of layers, derived layers and nets. */
  rules?: string;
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

/** Does what `sweepdrc query` does for one question. It reads only the layers that the question needs. */
export async function query(options: QueryOptions & AnswerOutputs & QuestionOptions): Promise<Answer> {
  return (await import('./job/questions.js')).answerOne(options);
}

/** Reads a layout once, for any number of questions. */
export async function openQuery(options: QueryOptions): Promise<OpenQuery> {
  return (await import('./job/questions.js')).open(options);
}

/**
 * Does what `sweepdrc query --stdin` does: hands over an answer for each line that is not blank, as soon as it has it.
 * The options' `layer`, `count` and `limit` hold for lines that do not set them. JSON is written one answer a line.
 */
export async function queryLines(
  options: QueryOptions & AnswerOutputs & QuestionOptions,
  lines: AsyncIterable<string> | Iterable<string>,
  take: (answer: Answer | Refusal) => void | Promise<void>,
): Promise<void> {
  return (await import('./job/questions.js')).answerLines(options, lines, take);
}
