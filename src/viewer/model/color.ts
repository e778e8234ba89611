export type Rgb = [number, number, number];

/** Of "#rrggbb". */
export function rgbOf(color: string): Rgb {
  return [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16)) as Rgb;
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
