import { type Mark, MARKS } from '../page/data';
import { onClick } from './dom';
import type { Store } from './store';

const COLOR_NAMES = ['canvas', 'die', 'line', 'text', 'muted', 'panel', 'accent'] as const;

/** The style sheet's colours, for the canvas. */
export type Colors = Record<(typeof COLOR_NAMES)[number] | Mark, string>;

export type Rgb = [number, number, number];

/** Of "#rrggbb". */
export function rgbOf(color: string): Rgb {
  return [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16)) as Rgb;
}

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

const BRIGHTEST_ON_LIGHT = 150;
const DARKEST_ON_DARK = 105;

/** A layer's colour, moved away from the background as far as it takes to see it: .lyp files have white layers. */
export function legible(color: string, theme: 'light' | 'dark'): Rgb {
  const rgb = rgbOf(color);
  const luma = 0.299 * rgb[0] + 0.587 * rgb[1] + 0.114 * rgb[2];
  if (theme === 'light') return rgb.map((value) => value * Math.min(1, BRIGHTEST_ON_LIGHT / luma)) as Rgb;
  return rgb.map((value) => 255 - (255 - value) * Math.min(1, (255 - DARKEST_ON_DARK) / (255 - luma))) as Rgb;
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
