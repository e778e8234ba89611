import { counted, withCommas } from '../../support/words';
import type { Box, Finding, PageData, Placement, Side } from '../../page/data';
import { MARK_NAMES, pointText, rounded } from '../../page/words';
import { adviceOn, measurementText } from '../advice';
import { announce, button, byId, type Child, copyText, element, fill, icon, onClick } from '../dom';
import { linkTo } from '../links';
import { type Choice, isWaivable, type Store } from '../store';
import { stateTag } from './tags';

const RELATIONS = { crosses: 'The outlines cross', contains: 'A contains B', equals: 'A and B are the same' };

function section(title: string, ...children: Child[]): HTMLElement {
  return element('section', {}, element('h3', {}, title), ...children);
}

function boxText([x1, y1, x2, y2]: Box): string {
  return x1 === x2 && y1 === y2 ? pointText(x1, y1, 4) : `${pointText(x1, y1, 4)} to ${pointText(x2, y2, 4)}`;
}

function pathStep({ cell, parent, x, y, rotate, mirror }: Placement): HTMLElement {
  const pose = [`at ${pointText(x, y)}`, mirror && 'mirrored', rotate !== 0 && `turned ${rotate}°`].filter(Boolean);
  return element('li', {}, cell, parent !== undefined && element('span', { class: 'muted' }, ` ${pose.join(', ')}`));
}

function sideBlock(side: Side, letters: string[], { placements, layers }: PageData): HTMLElement {
  const steps: HTMLElement[] = [];
  for (let at: number | undefined = side.placement; at !== undefined; at = placements[at].parent) {
    steps.unshift(pathStep(placements[at]));
  }
  const layerName = layers.find(({ layer }) => layer === side.layer)?.name ?? side.layer;
  const line = side.line === undefined ? undefined : `${side.file ?? 'line'}:${side.line}`;
  return element(
    'div',
    { class: 'side' },
    ...letters.map((letter) => element('span', { class: 'letter' }, letter)),
    element(
      'div',
      {},
      element(
        'p',
        {},
        element('b', {}, layerName),
        side.name !== undefined && ` “${side.name}”`,
        ' in ',
        element('b', {}, side.cell),
      ),
      line !== undefined && element('p', { class: 'muted' }, line),
      steps.length > 1 && element('ol', { class: 'path', 'aria-label': 'Placement path' }, ...steps),
    ),
  );
}

function sidesSection({ sides, marker, relation }: Finding, data: PageData): Child {
  // The letters stand for edges on the picture, or for the shapes in the sentence on an overlap.
  const letters = sides.length === 2 && (marker.kind === 'edgePair' || relation) ? ['A', 'B'] : [];
  const isSameTwice = sides.length === 2 && JSON.stringify(sides[0]) === JSON.stringify(sides[1]);
  const blocks = isSameTwice
    ? [sideBlock(sides[0], letters, data)]
    : sides.map((side, i) => sideBlock(side, letters.slice(i, i + 1), data));
  return blocks.length > 0 && section('Drawn in', ...blocks);
}

function placeSection({ entry, finding }: Choice, store: Store): HTMLElement {
  const { owner, bbox, net, relation } = finding;
  const isInCell = owner.bbox !== undefined && owner.cell !== store.data.topCell;
  const rows = [
    [entry.mark === 'fixed' ? 'Was at' : 'On the die', boxText(bbox)],
    isInCell && owner.bbox && ['In the cell', `${boxText(owner.bbox)} in ${owner.cell}`],
    entry.mark === 'fixed' && ['Cell', owner.cell],
    relation && ['Overlap', RELATIONS[relation]],
    net && ['Net', `${net.name ?? 'no label'}, ${counted(net.boxes.length, 'shape')}`],
  ].filter((row) => Array.isArray(row));
  const terms = rows.flatMap(([name, value]) => [element('dt', {}, name), element('dd', {}, value)]);
  return section('Place, in µm', element('dl', { class: 'facts' }, ...terms));
}

function placementStepper({ entry, finding }: Choice, store: Store): Child {
  if (entry.count === 1) return false;
  const { findings, count } = entry;
  const share = findings.length < count ? ` on this page, of ${withCommas(count)}` : '';
  const step = (by: 1 | -1, name: 'previous' | 'next', label: string): HTMLElement =>
    button(
      { id: `${name}-placement`, class: 'tool', title: label, 'aria-label': label },
      () => store.stepPlacement(by),
      icon(name),
    );
  return element(
    'div',
    { class: 'stepper' },
    element(
      'span',
      {},
      `${withCommas(findings.indexOf(finding) + 1)} of ${counted(findings.length, 'placement')}${share}`,
    ),
    step(-1, 'previous', 'Previous placement ([)'),
    step(1, 'next', 'Next placement (])'),
  );
}

function standingNote({ waived, worsened, state, unit = '' }: Finding): Child {
  const before = worsened?.measured === undefined ? 'milder' : `${rounded(worsened.measured)} ${unit}`.trim();
  const text = waived
    ? `Waived${waived.expires === undefined ? '' : ` until ${waived.expires}`}: ${waived.reason}`
    : worsened
      ? `In the baseline it was ${before}.`
      : state === 'known' && 'The baseline has it too, so it does not fail the check.';
  return text && element('p', { class: 'notice' }, text);
}

function render(choice: Choice, store: Store, waive: () => void): void {
  const { data } = store;
  const { entry, finding } = choice;
  const { id, check, about } = data.topics[entry.topic];
  const measurement = measurementText(finding, check);
  const advice = entry.mark === 'fixed' ? undefined : adviceOn(finding, check, data.dbu);

  fill(byId('detail-title'), icon(entry.mark), element('span', { class: 'clip', title: id }, id));
  fill(
    byId('detail-body'),
    element(
      'p',
      { class: 'tags' },
      finding.severity && element('span', { class: `tag ${finding.severity}` }, MARK_NAMES[finding.severity]),
      stateTag(entry),
      element('span', { class: 'muted' }, `#${finding.number}`),
      button({ id: 'copy-link', class: 'quiet' }, () => void copyText(linkTo(finding), byId('copy-link')), 'Copy link'),
      isWaivable(entry) && button({ id: 'waive-chosen', class: 'quiet' }, waive, 'Waive…'),
    ),
    measurement !== undefined && element('p', { class: 'measurement' }, measurement),
    element('p', {}, finding.message),
    standingNote(finding),
    advice !== undefined && element('p', { class: 'advice' }, advice),
    placementStepper(choice, store),
    sidesSection(finding, data),
    placeSection(choice, store),
    section(data.kind === 'check' ? 'Rule' : 'Answer', ...about.map((text) => element('p', {}, text))),
  );
  announce(`${MARK_NAMES[entry.mark]} ${id} in ${finding.owner.cell}. ${finding.message} ${advice ?? ''}`);
}

/** The panel that explains the chosen violation. */
export function setUpDetail(store: Store, waive: () => void): void {
  onClick('previous', () => store.step(-1));
  onClick('next', () => store.step(1));
  onClick('close-detail', () => store.putAway());
  store.follow(['chosen'], () => {
    const { chosen } = store.state;
    const panel = byId('detail');
    const focused = panel.contains(document.activeElement) ? document.activeElement?.id : undefined;
    panel.hidden = !chosen;
    document.body.classList.toggle('has-choice', chosen !== undefined);
    if (chosen) render(chosen, store, waive);
    // Rendering and hiding would both drop the keyboard's place.
    if (focused !== undefined) ((chosen && document.getElementById(focused)) ?? byId('list')).focus();
  });
}
