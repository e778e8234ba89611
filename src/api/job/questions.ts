import { drawnLayersOf, type Plan, textLayersOf } from '../../plan/plan';
import type { Selection } from '../../layout/draft/library';
import { displayName } from '../../layout/input/open';
import { readLayout } from '../../layout/read';
import { chooseTopCell } from '../../layout/top-cell';
import { type Answer, ANSWER_VERSION } from '../../query/model/answer';
import { ask } from '../../query/ask';
import { resolveLayer } from '../../query/layer-names';
import { conductorsFor } from '../../query/net';
import {
  layersNamed,
  parseQuestion,
  parseQuestionLine,
  type Question,
  requireDefaults,
  withDefaults,
} from '../../query/question';
import { Source } from '../../query/source';
import { objectPieces } from '../../report/formats/json';
import { writeTogether } from '../../report/output-file';
import { CheckError } from '../../support/errors';
import { isStandardOutput } from '../../support/files/stream';
import { someOf } from '../../support/words';
import { layerNamesOf } from '../rulebook/deck-facts';
import { Rulebook } from '../rulebook/rulebook';
import { type ClaimedOutputs, claimOutputs } from '../../report/outputs';
import {
  type AnswerOutputs,
  type OpenQuery,
  type QueryJob as Job,
  type QueryOptions,
  type Refusal,
  requireKnownQuestion,
} from './query-options';

/** All that can be refused before the layout is read. */
async function prepare(options: QueryOptions & AnswerOutputs): Promise<{ plan?: Plan; claimed: ClaimedOutputs }> {
  const { layout, libs = [], rules, outputs, lyp } = options;
  const deck = rules === undefined ? undefined : await Rulebook.outline({ rules, signal: options.signal });
  if (lyp !== undefined) (await import('../../report/html/lyp.js')).readLyp(lyp);
  return {
    plan: deck?.plan,
    claimed: claimOutputs({ outputs }, [layout, lyp, options.config, ...libs, ...(deck?.files ?? [])]),
  };
}

function selectionFor(question: Question, plan: Plan | undefined): Selection {
  const names = [...question.layers, ...(question.kind === 'join' ? [question.other] : [])];
  const named = names.map((name) => resolveLayer(name, plan));
  const conductors = question.kind === 'net' ? conductorsFor(plan, named) : [];
  const layers = [...named, ...conductors];
  if (layers.length === 0) return { textLayers: [] };
  const roots = layers.map(({ derived }) => derived);
  return {
    layers: [...layers.map(({ layer }) => layer), ...(plan ? drawnLayersOf(plan, roots) : [])],
    textLayers: [...conductors.flatMap(({ textLayers }) => textLayers), ...(plan ? textLayersOf(plan, roots) : [])],
  };
}

async function openSource(options: QueryOptions, plan: Plan | undefined, selection: Selection = {}): Promise<Source> {
  const { layout: file, libs, allowMissingCells, algorithm, threads, signal, onProgress } = options;
  onProgress?.({ phase: `Reading ${displayName(file)}`, done: 0, total: 0 });
  const layerNames = plan && layerNamesOf(plan);
  const layout = await readLayout(file, { ...selection, libs, allowMissingCells, layerNames });
  return new Source(layout, chooseTopCell(layout, options.top, file), { plan, algorithm, threads, signal });
}

async function answer(source: Source, question: Question): Promise<Answer> {
  const { missingCells, warnings } = source.layout;
  const found = await ask(source, question);
  if (missingCells.length > 0) found.notes.push(`Not searched, since not defined: ${someOf(missingCells, 20)}.`);
  found.notes.push(...warnings);
  return found;
}

async function write(
  claimed: ClaimedOutputs,
  { layout, lyp, signal }: Job,
  content: { source: Source; answers: Answer[]; json: Iterable<string> },
): Promise<void> {
  const page = async (): Promise<string[]> => [
    (await import('./answer-page.js')).renderPage(content.answers, content.source, displayName(layout), lyp),
  ];
  const files = [];
  for (const { format, file } of claimed) files.push({ file, pieces: format === 'html' ? await page() : content.json });
  await writeTogether(files, signal);
}

function* asJson(found: Answer): Generator<string> {
  yield* objectPieces(found, '');
  yield '\n';
}

function* asJsonLines(entries: readonly (Answer | Refusal)[]): Generator<string> {
  for (const entry of entries) {
    for (const piece of objectPieces(entry, '')) yield piece.replace(/\n */g, '');
    yield '\n';
  }
}

export async function answerOne(options: Job): Promise<Answer> {
  const question = parseQuestion(options);
  const { plan, claimed } = await prepare(options);
  const selection = selectionFor(question, plan);
  // The page also draws the layers around the answer.
  const source = await openSource(options, plan, options.outputs?.html === undefined ? selection : {});
  options.onProgress?.({ phase: 'Searching', done: 0, total: 0 });
  const found = await answer(source, question);
  await write(claimed, options, { source, answers: [found], json: asJson(found) });
  return found;
}

export async function open(options: QueryOptions): Promise<OpenQuery> {
  const source = await openSource(options, (await prepare(options)).plan);
  return {
    ask: async (question) => {
      requireKnownQuestion(question);
      return answer(source, parseQuestion(question));
    },
  };
}

async function answerLine(source: Source, text: string, line: number, job: Job): Promise<Answer | Refusal | undefined> {
  try {
    const question = parseQuestionLine(text);
    return question && (await answer(source, parseQuestion(withDefaults(question, job))));
  } catch (error) {
    if (!(error instanceof CheckError) || job.signal?.aborted) throw error;
    return { version: ANSWER_VERSION, line, error: error.message };
  }
}

export async function answerLines(
  options: Job,
  lines: AsyncIterable<string> | Iterable<string>,
  take: (entry: Answer | Refusal) => void | Promise<void>,
): Promise<void> {
  requireDefaults(options);
  const { plan, claimed } = await prepare(options);
  const source = await openSource(options, plan);
  source.layersNamed(layersNamed(options.layer));
  // A program that asks may wait for each answer, so standard output gets it at once. Files are written whole.
  const live = claimed.filter(({ format, file }) => format === 'json' && isStandardOutput(file.name));
  const later = claimed.filter((output) => !live.includes(output));
  const kept: (Answer | Refusal)[] = [];
  let line = 0;
  for await (const text of lines) {
    const entry = await answerLine(source, text, ++line, options);
    if (!entry) continue;
    for (const { file } of live) await file.write(asJsonLines([entry]), options.signal);
    if (later.length > 0) kept.push(entry);
    await take(entry);
  }
  const answers = kept.filter((entry) => 'question' in entry);
  await write(later, options, { source, answers, json: asJsonLines(kept) });
}
