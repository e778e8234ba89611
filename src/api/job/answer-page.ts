// Answers as the viewer shows them.
import type { Answer, AnswerShape } from '../../query/model/answer';
import { formOf, layerOf } from '../../query/answer-text';
import { ringsOf } from '../../query/model/figure';
import { describeCount } from '../../query/phrases';
import type { Source } from '../../query/source';
import { type AnsweredQuestion, type FoundItem, renderAnswerHtml } from '../../report/html/answer-page';
import { decimal } from '../../support/words';
import { drawnLayers } from '../rulebook/deck-facts';

const outlineOf = ([x1, y1, x2, y2]: readonly number[]): number[][] => ringsOf({ bounds: { x1, y1, x2, y2 } });

function itemOf(shapes: AnswerShape[], distance: number | undefined): FoundItem {
  const names = shapes.map((shape) => `${layerOf(shape)} ${formOf(shape)}`).join(' and ');
  const away = distance === undefined ? '' : `, ${decimal(distance)} µm ${shapes.length > 1 ? 'apart' : 'away'}`;
  return {
    text: names + away,
    rings: shapes.flatMap(({ rings, bbox }) => rings ?? outlineOf(bbox)),
    sides: shapes.map(({ layer, cell, name, line, path }) => ({ layer, cell, name, line, path })),
  };
}

function itemsOf({ kind, shapes = [], pairs = [] }: Answer): FoundItem[] {
  const items = [
    ...shapes.map((shape) => itemOf([shape], shape.distance)),
    ...pairs.map(({ first, second, distance }) => itemOf([first, second], distance)),
  ];
  if (kind !== 'net' || items.length < 2) return items;
  return [{ text: 'The whole net', rings: items.flatMap(({ rings }) => rings), sides: [] }, ...items];
}

function questionOf(answer: Answer): AnsweredQuestion {
  const { question, layers, at } = answer;
  const probe = at?.length === 4 ? outlineOf(at)[0] : at;
  return { text: question, answer: describeCount(answer), layers, probe, found: itemsOf(answer) };
}

/** Draws the deck's layers and those that were asked about; without a deck, all layers. */
export function renderPage(answers: readonly Answer[], source: Source, file: string, lyp: string | undefined): string {
  const { plan } = source.options;
  const known = plan ? drawnLayers(plan) : [];
  const others = new Set(plan ? answers.flatMap(({ layers }) => layers) : source.layersInFile);
  for (const { layer } of known) others.delete(layer);
  const layers = [...known, ...[...others].map((layer) => ({ layer, name: layer }))];
  const notes = [...new Set(answers.flatMap((answer) => answer.notes))];
  return renderAnswerHtml({ file, layers, notes, questions: answers.map(questionOf) }, source, { lyp });
}
