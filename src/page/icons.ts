/** Paths in a 16 by 16 box, drawn with a stroke. Each mark has a shape of its own, so that colour is never needed. */
export const ICONS = {
  error: 'M8 1.5a6.5 6.5 0 100 13 6.5 6.5 0 000-13M5.7 5.7l4.6 4.6M10.3 5.7l-4.6 4.6',
  warning: 'M8 1.8l6.7 12H1.3zM8 6.5v3M8 11.7v.1',
  found: 'M8 2a6 6 0 100 12A6 6 0 008 2M8 7.2a.8.8 0 100 1.6.8.8 0 000-1.6',
  known: 'M8 1.2L14.8 8 8 14.8 1.2 8zM8 5.3V8l1.8 1.2',
  waived: 'M2.2 2.2h11.6v11.6H2.2zM5.3 8h5.4',
  fixed: 'M8 1.2l6 3.4v6.8l-6 3.4-6-3.4V4.6zM5.3 8.2l1.9 1.9 3.5-4',
  passed: 'M8 1.5a6.5 6.5 0 100 13 6.5 6.5 0 000-13M5.2 8.2l2 2 3.6-4.1',
  empty: 'M8 2.5a5.5 5.5 0 100 11 5.5 5.5 0 000-11M2 14L14 2',
  skipped: 'M3 3l7 5-7 5zM13 3v10',
  note: 'M8 1.5a6.5 6.5 0 100 13 6.5 6.5 0 000-13M8 7.5v3.7M8 5v.1',
  logo: 'M1.5 2.5h5v4h-2v7h-3zM9.5 5.5h5v8h-5zM4.5 10h5',
  plus: 'M8 3v10M3 8h10',
  minus: 'M3 8h10',
  fit: 'M2 6V2h4M10 2h4v4M14 10v4h-4M6 14H2v-4',
  ruler: 'M1.2 11L11 1.2 14.8 5 5 14.8zM4 8.2l1.5 1.5M6.2 6l1.5 1.5M8.4 3.8l1.5 1.5',
  layers: 'M8 2l6.5 3.5L8 9 1.5 5.5zM1.5 8.3L8 11.8l6.5-3.5M1.5 11L8 14.5l6.5-3.5',
  theme: 'M8 2a6 6 0 100 12A6 6 0 008 2M8 2v12M8 5l4-1.2M8 8l5.6-1.8M8 11l5.8-1.9',
  keys: 'M1.5 4h13v8.5h-13zM4 6.7h.1M6.7 6.7h.1M9.3 6.7h.1M12 6.7h.1M5 10h6',
  previous: 'M10 3L5 8l5 5',
  next: 'M6 3l5 5-5 5',
  close: 'M3.5 3.5l9 9M12.5 3.5l-9 9',

  heat: 'M2 2h12v12H2zM6 2v12M10 2v12M2 6h12M2 10h12',
} as const;

export type Icon = keyof typeof ICONS;
