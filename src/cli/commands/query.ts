import {
  type Answer,
  query,
  queryLines,
  type QueryOptions,
  type QuestionOptions,
  RECTANGLE_ALGORITHMS,
  renderAnswer,
} from '../../index';
import { CheckError } from '../../support/errors';
import { inChunks, print } from '../../support/files/stream';
import { counted, printable } from '../../support/words';
import { choice, type Command, list, SHARED, text, toggle } from '../command';
import { ExitStatus, type Session } from '../session';
import { OUTPUT_FLAGS } from '../show-result';
import { SETTINGS_FLAGS, settingsFileOf, type SettingsValues } from '../settings-flags';
import { streamBeside, styleOf } from '../terminal';

interface Values extends QuestionOptions, SettingsValues, Omit<QueryOptions, 'layout' | 'libs'> {
  lib?: string[];
  stdin?: boolean;
  json?: string;
  html?: string;
  lyp?: string;
}

type Job = Parameters<typeof query>[0];

/** The table, unless a file holds the whole answer. Notes are shown in any case. */
async function show(answer: Answer, { outputs = {} }: Job, session: Session): Promise<void> {
  for (const note of answer.notes) session.log('warn', note);
  const stream = streamBeside(Object.values(outputs));
  if (stream === process.stderr && (session.logsJson || answer.notes.length === 0)) return;
  const isWritten = Object.values(outputs).some((file) => file !== undefined);
  const lines = renderAnswer(answer, { style: styleOf(stream), brief: isWritten });
  for (const chunk of inChunks(lines)) await print(stream, chunk);
}

async function answerStandardInput(job: Job, session: Session): Promise<void> {
  if (job.layout === '-') throw new CheckError('standard input cannot hold both the layout and the questions.');
  const { linesOf } = await import('../../support/files/lines.js');
  let asked = 0;
  let refused = 0;
  // Without progress, whose bar would run through what is typed and answered.
  await session.observe(({ signal, log }) =>
    queryLines({ ...job, signal, log }, linesOf(process.stdin), async (entry) => {
      asked++;
      if ('question' in entry) return show(entry, job, session);
      refused++;
      const message = `line ${entry.line}: ${entry.error}`;
      if (session.logsJson) session.log('warn', message);
      else await print(process.stderr, `${printable(message)}\n`);
    }),
  );
  if (refused > 0) throw new CheckError(`${refused} of ${counted(asked, 'question')} could not be answered.`);
}

export const queryCommand: Command<Values> = {
  name: 'query',
  usage: 'LAYOUT QUESTION',
  summary: 'Ask what is at a place, what is nearest, what lies on what, or what is connected',
  words: [1, 1],
  flags: {
    'Questions (in micrometres)': {
      point: text('X,Y', 'Shapes at a point'),
      window: text('X1,Y1,X2,Y2', 'Shapes that reach into a window'),
      nearest: text('X,Y', 'The shapes nearest to a point'),
      equals: text('SHAPE', 'Shapes that equal a box X1,Y1,X2,Y2 or a polygon X1,Y1,X2,Y2,X3,Y3,...'),
      intersects: text('SHAPE', 'Shapes that share a point with it'),
      encloses: text('SHAPE', 'Shapes that enclose it'),
      within: text('SHAPE', 'Shapes that lie within it'),
      touches: text('SHAPE', 'Shapes that touch it and share no area with it'),
      join: text('LAYER', 'Pairs of a shape on --layer and one on this layer; may be confined by --window'),
      net: text('X,Y', 'The net at a point, and its labels; needs --rules'),
      stdin: toggle('Read questions from standard input, one a line'),
    },
    'Details of a question': {
      layer: list('LAYER', "A number pair or a deck's name; may be repeated (default: all layers)"),
      k: text('N', 'How many shapes --nearest finds (default: 1)'),
      by: text('RELATION', 'For --join: intersects (default), contains, within, touches, equals or distance'),
      distance: text('LENGTH', 'For --join: pairs that are at most this far apart'),
      count: toggle('Give only the number'),
      limit: text('N', 'List no more than this many'),
    },
    Input: {
      rules: text('DECK', 'A deck, for the names of layers, derived layers and nets'),
      top: SHARED.top,
      lib: SHARED.lib,
      'allow-missing-cells': toggle('Go on where a cell is placed but not defined'),
      algorithm: choice('NAME', 'How --join intersects rectangles', RECTANGLE_ALGORITHMS),
      threads: SHARED.threads,
      ...SETTINGS_FLAGS,
    },
    Output: {
      json: SHARED.json,
      html: text('FILE', 'Write a page that shows the answer on the layout'),
      lyp: OUTPUT_FLAGS.Presentation.lyp,
    },
  },
  examples: [
    'chip.gds --layer 68/20 --point 12.5,40',
    'chip.gds --rules sky130 --layer met1 --nearest 12.5,40 -k 5',
    'chip.gds --rules sky130 --layer via --join met2 --by within --count',
    'chip.gds --rules sky130 --net 12.5,40 --html net.html',
    'chip.gds --stdin --json - < questions.txt',
  ],

  async run([layout], { lib: libs, stdin, json, html, config, ignoreConfig, ...values }, session) {
    const job = { ...values, layout, libs, config: settingsFileOf({ config, ignoreConfig }), outputs: { json, html } };
    if (stdin) await answerStandardInput(job, session);
    else await show(await session.observe((observers) => query({ ...job, ...observers })), job, session);
    return ExitStatus.passed;
  },
};
