import type { Finding, Topic } from '../../page/data';
import { baseName, boxText, MARK_NAMES, rounded } from '../../page/words';
import { counted, withCommas } from '../../support/words';
import { adviceOn } from '../advice/advice';
import { measurementText } from '../advice/measurement';
import { announce, button, byId, type Child, copyText, element, fill, icon, linkTo, onClick } from '../browser/dom';
import { frameOf, frameOfNet } from '../model/frames';
import { type Choice, isMendable, isWaivable, type Store } from '../model/store';
import { sideBlocks } from './sides';
import { stateTag } from './tags';

const RELATIONS = { crosses: 'The outlines cross', contains: 'One contains the other', equals: 'Both are the same' };

function section(title: string, ...children: Child[]): HTMLElement {
  return element('section', {}, element('h3', {}, title), ...children);
}

function placeSection({ entry, finding }: Choice, store: Store): HTMLElement {
  const { owner, bbox, relation } = finding;
  const isInCell = owner.bbox !== undefined && owner.cell !== store.data.topCell;
  const rows = [
    [entry.mark === 'fixed' ? 'Was at' : 'On the die', boxText(bbox)],
    isInCell && owner.bbox && ['In the cell', `${boxText(owner.bbox)} in ${owner.cell}`],
    entry.mark === 'fixed' && ['Cell', owner.cell],
    relation && ['Overlap', RELATIONS[relation]],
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

function netLine(finding: Finding, store: Store): Child {
  const { net } = finding;
  if (!net) return false;
  const name = net.name === undefined ? 'without a label' : element('b', {}, net.name);
  return element(
    'div',
    { class: 'stepper' },
    element(
      'span',
      {},
      'Net ',
      name,
      `, ${counted(net.boxes.length, 'shape')}`,
      net.otherName !== undefined && `, beside ${net.otherName}`,
    ),
    button({ id: 'show-net', class: 'quiet' }, () => store.set({ sight: { box: frameOfNet(finding) } }), 'Show net'),
    button(
      { id: 'show-marker', class: 'quiet' },
      () => store.set({ sight: { box: frameOf(finding, store.data.dbu) } }),
      'Marker',
    ),
  );
}

/** A script's message is often its rule's description, which is then not said twice. */
function ruleSection({ about, definitions, source }: Topic, { message }: Finding, title: string): Child {
  const lines: HTMLElement[] = about.filter((text) => !message.includes(text)).map((text) => element('p', {}, text));
  if (definitions) {
    const sentences = definitions.map((text) => element('p', {}, text));
    lines.push(
      element('details', { id: 'definitions' }, element('summary', {}, 'Which shapes it means'), ...sentences),
    );
  }
  if (source)
    lines.push(element('p', { class: 'muted', title: source.file }, `${baseName(source.file)}:${source.line}`));
  return lines.length > 0 && section(title, ...lines);
}

function mendedButton({ entry }: Choice, store: Store): Child {
  const isMended = store.progress.of(entry) === 'mended';
  const attributes = { id: 'mend', title: 'Only a note to yourself (M)', 'aria-pressed': String(isMended) };
  return (
    isMendable(entry) &&
    button(attributes, () => store.toggleMended(entry), icon('mended'), isMended ? 'Mended' : 'Mark as mended')
  );
}

function render(choice: Choice, store: Store, waive: () => void): void {
  const { data } = store;
  const { entry, finding } = choice;
  const topic = data.topics[entry.topic];
  const { id, check } = topic;
  const sides = sideBlocks(choice, store);
  const measurement = measurementText(finding, check);
  const advice = adviceOn(choice, store)?.text;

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
    store.progress.of(entry) === 'back' &&
      element('p', { class: 'notice' }, 'You marked this as mended, but this later check found it again.'),
    advice !== undefined && element('p', { class: 'advice' }, advice),
    mendedButton(choice, store),
    placementStepper(choice, store),
    netLine(finding, store),
    ruleSection(topic, finding, data.kind === 'check' ? 'Rule' : 'Answer'),
    sides.length > 0 && section('Drawn in', ...sides),
    placeSection(choice, store),
  );
  announce(`${MARK_NAMES[entry.mark]} ${id} in ${finding.owner.cell}. ${finding.message} ${advice ?? ''}`);
}

/** The panel that explains the chosen violation. */
export function setUpDetail(store: Store, waive: () => void): void {
  onClick('previous', () => store.step(-1));
  onClick('next', () => store.step(1));
  onClick('close-detail', () => store.putAway());
  store.follow(['chosen', 'progressChanges'], () => {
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
