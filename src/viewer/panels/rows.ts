// The rows of the list.
import { type Entry, MARKS } from '../../page/data';
import { MARK_NAMES, pointText } from '../../page/words';
import { counted, withCommas } from '../../support/words';
import { measurementText } from '../advice/measurement';
import { element, icon } from '../browser/dom';
import { isWaivable, type Store } from '../model/store';
import { type Branch, placesIn } from '../model/tree';
import { progressTag, stateTag } from './tags';

const cellName = (cell: string): HTMLElement =>
  element('span', { class: 'clip from-left', title: cell }, element('bdi', {}, cell));

export function entryRow({ data, state, progress: log }: Store, entry: Entry): HTMLElement {
  const { id, check } = data.topics[entry.topic];
  const finding = entry.findings[0];
  const { cell, bbox: [x, y] = finding.bbox } = finding.owner;
  const progress = log.of(entry);
  return element(
    'div',
    { class: 'entry', 'data-progress': progress },
    icon(entry.mark),
    element(
      'span',
      { class: 'first' },
      element(
        'span',
        { class: 'unseen' },
        `${MARK_NAMES[entry.mark]}${progress === 'unvisited' ? ', not visited' : ''}`,
      ),
      data.kind === 'check' &&
        element('span', { class: state.arrangement.grouping === 'topic' ? 'rule unseen' : 'rule clip' }, id),
      element('span', { class: 'clip' }, measurementText(finding, check) ?? finding.message),
      progressTag(progress) || stateTag(entry),
    ),
    element(
      'span',
      { class: 'second' },
      cellName(cell),
      element('span', {}, `at ${pointText(x, y, 3)}`),
      entry.count > 1 && element('span', { class: 'count' }, counted(entry.count, 'placement')),
    ),
    isWaivable(entry) && element('span', { class: 'tick', title: 'Tick for a waiver (X)' }),
  );
}

export function branchRow({ progress }: Store, { kind, name, about, entries }: Branch, isOpen: boolean): HTMLElement {
  const mended = entries.filter((entry) => progress.of(entry) === 'mended').length;
  const places = placesIn(entries);
  const title = `${withCommas(entries.length)} in the list, at ${counted(places, 'place')}`;
  return element(
    'div',
    { class: 'branch', 'aria-expanded': String(isOpen) },
    icon('next'),
    icon(MARKS.find((mark) => entries.some((entry) => entry.mark === mark)) ?? 'error'),
    element('b', {}, kind === 'cell' ? cellName(name) : element('span', { class: 'clip', title: name }, name)),
    element('span', { class: 'clip muted about', title: about ?? '' }, about),
    mended > 0 &&
      element('span', { class: 'tag fixed' }, mended === entries.length ? 'Mended' : `${withCommas(mended)} mended`),
    element('span', { class: 'count', title }, withCommas(places)),
  );
}
