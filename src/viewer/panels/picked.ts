import type { PageData } from '../../page/data';
import { boxText, rounded } from '../../page/words';
import { announce, button, byId, element, fill, onClick } from '../browser/dom';
import type { SeenShape } from '../model/probe';
import type { Store } from '../model/store';
import { boxOfPoints } from '../model/view';

function titleOf({ layer, path }: SeenShape, { layers }: PageData): (Node | string)[] {
  const { name, layer: pair } = layers[layer];
  return [element('b', {}, name), name === pair ? ' in ' : ` ${pair} in `, element('b', {}, path.at(-1))];
}

function factsOf({ outline, path }: SeenShape): string[] {
  const box = boxOfPoints(outline);
  const size = `${rounded(box[2] - box[0], 4)} × ${rounded(box[3] - box[1], 4)} µm`;
  const form = outline.length > 8 ? `${outline.length / 2} vertices in ${size}` : size;
  return [`${form}, from ${boxText(box)}`, ...(path.length > 1 ? [path.join(' › ')] : [])];
}

/** The card that names the layer and cell of each shape at a clicked point. */
export function setUpPicked(store: Store): void {
  onClick('close-picked', () => store.set({ picked: undefined }));
  store.follow(['picked'], () => {
    const { picked } = store.state;
    byId('picked').hidden = !picked;
    if (!picked) return;
    const rows = picked.shapes.map((shape, index) =>
      button(
        { 'aria-pressed': String(index === picked.index) },
        () => store.set({ picked: { ...picked, index } }),
        element('span', {}, ...titleOf(shape, store.data)),
        ...(index === picked.index ? factsOf(shape) : []).map((fact) => element('span', { class: 'muted' }, fact)),
      ),
    );
    fill(byId('picked-shapes'), ...rows, rows.length === 0 && 'This file does not hold the shapes here.');
    announce((rows.at(picked.index) ?? byId('picked-shapes')).innerText);
  });
}
