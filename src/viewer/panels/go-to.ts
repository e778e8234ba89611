import { byId } from '../browser/dom';
import { parsePlace } from '../model/frames';
import type { Store } from '../model/store';

/** The field that takes a coordinate. */
export function setUpGoTo(store: Store): void {
  const field = byId<HTMLInputElement>('go-to');
  field.addEventListener('input', () => field.setCustomValidity(''));
  field.addEventListener('keydown', ({ key }) => {
    if (key === 'Escape') byId('canvas').focus();
    if (key !== 'Enter') return;
    const box = parsePlace(field.value);
    field.setCustomValidity(box ? '' : 'Give x and y in micrometres, as in 12.5, 40. Four numbers are a box.');
    if (!field.reportValidity() || !box) return;
    store.set({ sight: { box, isTyped: true } });
    byId('canvas').focus();
  });
}
