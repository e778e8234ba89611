/** A text in KLayout's expression language, parsed. Variables go by number. */
export type Formula =
  | { is: 'constant'; value?: number | string | boolean }
  /** Two of these divide without a remainder. */
  | { is: 'integer'; value: number }
  | { is: 'variable'; slot: number }
  | { is: 'assignment'; slot: number; value: Formula }
  | { is: 'sequence' | 'and' | 'or' | 'choice'; parts: Formula[] }
  /** An operator or a function of values. */
  | { is: 'call'; name: string; parts: Formula[] }
  | { is: 'put'; key: Formula; value: Formula }
  | { is: 'value'; key: Formula }
  | { is: 'skip'; flag: Formula }
  /** Of one conductor on the net, in micrometres. The conductor goes by its position among those of the nets. */
  | { is: 'net'; of: 'area' | 'perimeter'; conductor: number }
  | { is: 'shape'; of: ShapeFact };

export type ShapeFact =
  | 'area'
  | 'perimeter'
  | 'holes'
  | 'num_points'
  | 'is_box'
  | 'is_rectilinear'
  | 'bbox.width'
  | 'bbox.height'
  | 'bbox.area';

/** How copies of a polygon are made, each with properties of its own. */
export type Annotation =
  /** One, without properties. */
  | { from: 'polygon' }
  /** One, unless the formula skips it, for the net that the first `links` links make. */
  | { from: 'net'; links: number; formula: Formula }
  | { from: 'all'; parts: Annotation[] }
  /** One for all, with the greatest value of each property. */
  | { from: 'merged'; part: Annotation }
  | { from: 'evaluated'; part: Annotation; formula: Formula; keepsProperties: boolean }
  | { from: 'selected'; part: Annotation; formula: Formula; invert: boolean };
