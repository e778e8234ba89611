import type { LayerStyle } from '../../page/data';
import { byId, element, onClick } from '../browser/dom';
import {
  distinctStyles,
  hiddenLayers,
  hideLayers,
  LAYER_STATE,
  layersInFocus,
  toggleRuleLayers,
} from '../model/shown-layers';
import { type State, type Store, toggled } from '../model/store';
import { legible } from '../model/color';

const SWATCH_WIDTH = 22;
const SWATCH_HEIGHT = 14;

function paintSwatch(canvas: HTMLCanvasElement, { fill, frame, hatch }: LayerStyle, theme: State['theme']): void {
  canvas.width = SWATCH_WIDTH;
  canvas.height = SWATCH_HEIGHT;
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  context.fillStyle = `rgb(${legible(fill, theme).join()})`;
  for (let y = 0; y < SWATCH_HEIGHT; y++) {
    const row = hatch[y % hatch.length];
    for (let x = 0; x < SWATCH_WIDTH; x++) {
      context.globalAlpha = row[x % row.length] === '*' ? 0.9 : 0.25;
      context.fillRect(x, y, 1, 1);
    }
  }
  context.globalAlpha = 1;
  context.strokeStyle = `rgb(${legible(frame, theme).join()})`;
  context.strokeRect(0.5, 0.5, SWATCH_WIDTH - 1, SWATCH_HEIGHT - 1);
}

/** A switch for each layer, the uppermost first. */
export function setUpLayers(store: Store): void {
  const layers = store.data.picture ? store.data.layers : [];
  const rows = layers.map((style) => {
    const box = element('input', { type: 'checkbox' });
    const swatch = element('canvas', { 'aria-hidden': 'true' });
    const pair = style.name !== style.layer && element('span', { class: 'muted' }, style.layer);
    const row = element(
      'label',
      {},
      box,
      swatch,
      element('span', { class: 'clip', title: style.name }, style.name),
      pair,
    );
    box.addEventListener('change', () => hideLayers(store, toggled(hiddenLayers(store), style.layer)));
    byId('layer-list').prepend(row);
    return { box, swatch, row, painted: '' };
  });
  document.body.classList.toggle('has-layers', layers.length > 0);

  onClick('all-layers', () => hideLayers(store, new Set()));
  onClick('no-layers', () => hideLayers(store, new Set(layers.map(({ layer }) => layer))));
  onClick('rule-layers', () => toggleRuleLayers(store));
  const opener = byId('show-layers');
  opener.ariaExpanded = 'false';
  opener.addEventListener('click', () => (opener.ariaExpanded = String(document.body.classList.toggle('layers-open'))));

  store.follow(['theme', ...LAYER_STATE], () => {
    const { theme, onlyRuleLayers } = store.state;
    const [inFocus, hidden] = [layersInFocus(store), hiddenLayers(store)];
    byId('rule-layers').hidden = inFocus.length === 0 || store.data.kind === 'answer';
    byId('rule-layers').ariaPressed = String(onlyRuleLayers);
    distinctStyles(layers, inFocus).forEach((style, index) => {
      const { box, row, swatch, painted } = rows[index];
      box.checked = !hidden.has(style.layer);
      row.classList.toggle('in-focus', inFocus.includes(style.layer));
      rows[index].painted = `${style.fill} ${theme}`;
      if (painted !== rows[index].painted) paintSwatch(swatch, style, theme);
    });
  });
}
