// The face of `sweepdrc query`. The work is loaded when it is asked for, since every start loads this file.
import type { Answer } from '../query/model/answer';
import { completeQuery, type OpenQuery, type QueryJob, type QueryOptions, type Refusal } from './job/query-options';

export type { OpenQuery, QueryOptions, Refusal };

/** Does what `sweepdrc query` does for one question. It reads only the layers that the question needs. */
export async function query(options: QueryJob): Promise<Answer> {
  return (await import('./job/questions.js')).answerOne(completeQuery(options));
}

/** Reads a layout once, for any number of questions. */
export async function openQuery(options: QueryOptions): Promise<OpenQuery> {
  return (await import('./job/questions.js')).open(completeQuery(options));
}

/**
 * Does what `sweepdrc query --stdin` does: hands over an answer for each line that is not blank, as soon as it has it.
 * The options' `layer`, `count` and `limit` hold for lines that do not set them. JSON is written one answer a line.
 */
export async function queryLines(
  options: QueryJob,
  lines: AsyncIterable<string> | Iterable<string>,
  take: (answer: Answer | Refusal) => void | Promise<void>,
): Promise<void> {
  return (await import('./job/questions.js')).answerLines(completeQuery(options), lines, take);
}
