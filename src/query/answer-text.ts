import { type Column, paragraph, PLAIN, type Style, table } from '../support/terminal-text';
import { decimal, describeBox } from '../support/words';
import type { Answer, AnswerLabel, AnswerPair, AnswerShape, Origin } from './model/answer';
import { describeCount, describePlace } from './phrases';

const titled = (...titles: string[]): Column[] => titles.map((title) => ({ title }));
const DISTANCE = titled('Distance (µm)');

/** `TOP/ROW@0,2.72/INV@1.38,0 "gate"`: each cell with its place in the one before. */
function describeOrigin({ path, name }: Origin): string {
  const steps = path.map(({ cell, x, y }, depth) => (depth === 0 ? cell : `${cell}@${decimal(x)},${decimal(y)}`));
  return steps.join('/') + (name === undefined ? '' : ` "${name}"`);
}

export const formOf = ({ rings }: AnswerShape): string => (rings ? 'polygon' : 'box');
export const layerOf = ({ layer, layerName }: AnswerShape): string => layerName ?? layer;

const SHAPE_COLUMNS = titled('Layer', 'Shape', 'Extent (µm)', 'Cell');
const shapeCells = (shape: AnswerShape): string[] => [
  layerOf(shape),
  formOf(shape),
  describeBox(shape.bbox),
  describeOrigin(shape),
];
const distanceCells = ({ distance }: { distance?: number }): string[] =>
  distance === undefined ? [] : [decimal(distance)];

function shapeTable(shapes: readonly AnswerShape[], style: Style): string[] {
  const rows = shapes.map((shape) => [...distanceCells(shape), ...shapeCells(shape)]);
  return table([...(shapes[0].distance === undefined ? [] : DISTANCE), ...SHAPE_COLUMNS], rows, style);
}

function pairTable(pairs: readonly AnswerPair[], style: Style): string[] {
  const rows = pairs.flatMap((pair, i) => [
    [i + 1, ...distanceCells(pair), ...shapeCells(pair.first)],
    ['', ...distanceCells(pair).fill(''), ...shapeCells(pair.second)],
  ]);
  const distance = pairs[0].distance === undefined ? [] : DISTANCE;
  return table([{ title: 'Pair', alignRight: true }, ...distance, ...SHAPE_COLUMNS], rows, style);
}

function labelTable(labels: readonly AnswerLabel[], style: Style): string[] {
  const rows = labels.map((label) => [
    label.text,
    label.layer,
    describePlace([label.x, label.y]),
    describeOrigin(label),
  ]);
  return table(titled('Label', 'Layer', 'At (µm)', 'Cell'), rows, style);
}

/** The lines that `query` prints, each with its line break. `brief` leaves the tables out. */
export function renderAnswer(
  answer: Answer,
  { style = PLAIN, brief = false }: { style?: Style; brief?: boolean } = {},
): string[] {
  const { question, notes } = answer;
  const { shapes, pairs, labels }: Partial<Answer> = brief ? {} : answer;
  return [
    paragraph(`${question}: ${describeCount(answer)}`, style, '', style.colors.bold),
    shapes?.length ? shapeTable(shapes, style) : [],
    pairs?.length ? pairTable(pairs, style) : [],
    shapes && labels?.length ? ['', ...labelTable(labels, style)] : [],
    notes.flatMap((note) => paragraph(note, style, '', style.colors.yellow)),
  ]
    .flat()
    .map((line) => `${line}\n`);
}
