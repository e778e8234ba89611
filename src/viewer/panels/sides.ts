// The drawn shapes that make a violation.
import type { PageData, Placement, Side } from '../../page/data';
import { pointText } from '../../page/words';
import { DrawnLayers } from '../advice/drawn-layers';
import { element } from '../browser/dom';
import { isOwners, isShared } from '../model/owner';
import type { Choice, Store } from '../model/store';

function pathStep({ cell, parent, x, y, rotate, mirror }: Placement): HTMLElement {
  const pose = [`at ${pointText(x, y)}`, mirror && 'mirrored', rotate !== 0 && `turned ${rotate}°`].filter(Boolean);
  return element('li', {}, cell, parent !== undefined && element('span', { class: 'muted' }, ` ${pose.join(', ')}`));
}

function sideBlock(side: Side, letters: string[], isToChange: boolean, { placements, layers }: PageData): HTMLElement {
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
    letters.length === 0 && element('span', { class: 'letter none' }),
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
        isToChange && ' ',
        isToChange && element('span', { class: 'tag error' }, 'to change'),
      ),
      line !== undefined && element('p', { class: 'muted' }, line),
      steps.length > 1 && element('ol', { class: 'path', 'aria-label': 'Placement path' }, ...steps),
    ),
  );
}

/** One block for each different side, the owner's first. A side has the letters of the edges that its shapes make. */
export function sideBlocks({ finding }: Choice, { data, layout }: Store): HTMLElement[] {
  const { sides, marker } = finding;
  const different = [...new Map(sides.map((side) => [JSON.stringify(side), side])).values()];
  const edges = marker.kind === 'edgePair' ? [marker.first, marker.second] : [];
  const makers = edges.map((edge) =>
    different.filter(({ layer, cell }) => new DrawnLayers(data, layout, [layer]).edgeAt(edge)?.cells.includes(cell)),
  );
  // Where two sides could have made an edge, a letter might stand by the wrong one.
  const lettersOf = (side: Side): string[] =>
    ['A', 'B'].filter((_, i) => makers[i]?.length === 1 && makers[i][0] === side);
  const isToChange = (side: Side): boolean => isShared(finding) && isOwners(side, finding);
  return different
    .sort((a, b) => Number(isToChange(b)) - Number(isToChange(a)))
    .map((side) => sideBlock(side, lettersOf(side), isToChange(side), data));
}
