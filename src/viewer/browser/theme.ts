import { type Mark, MARKS } from '../../page/data';
import { onClick } from './dom';
import type { Store } from '../model/store';

const COLOR_NAMES = ['canvas', 'die', 'line', 'text', 'muted', 'panel', 'accent'] as const;

/** The style sheet's colours, for the canvas. */
export type Colors = Record<(typeof COLOR_NAMES)[number] | Mark, string>;

export function readColors(): Colors {
  // Only an element that uses a colour tells which of its light and dark values holds.
  const probe = document.body.appendChild(document.createElement('span'));
  const colors = [...COLOR_NAMES, ...MARKS].map((name) => {
    probe.style.color = `var(--${name})`;
    return [name, getComputedStyle(probe).color];
  });
  probe.remove();
  return Object.fromEntries(colors) as Colors;
}

/** Follows the system, until the reader switches. */
export function setUpTheme(store: Store): void {
  const use = (isDark: boolean): void => {
    const theme = isDark ? 'dark' : 'light';
    document.documentElement.dataset.theme = theme;
    store.set({ theme });
  };
  const system = matchMedia('(prefers-color-scheme: dark)');
  system.addEventListener('change', () => use(system.matches));
  onClick('theme', () => use(store.state.theme === 'light'));
  use(system.matches);
}
