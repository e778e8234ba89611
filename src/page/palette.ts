/** For layers without a colour. Neighbours differ most, and none is the red of an error. */
export const PALETTE = [
  '#3d8bfd',
  '#e0a526',
  '#2fbf71',
  '#b36bf2',
  '#1fbfcf',
  '#e86fb4',
  '#8fb82e',
  '#a8703a',
  '#8c96a8',
];
