// Nets. The layer b joins polygons of a and c. Without `merged`, KLayout gives parts of a pair once more.
const UPRIGHT = ['orthogonal'];
const connected = (codes, fields = {}) =>
  Object.fromEntries(codes.map((code) => [code, { code: `connect(a, b); connect(b, c); ${code}`, ...fields }]));

const CONSTRAINTS = ['props_eq', 'props_ne'];
const constrained = (write) => CONSTRAINTS.map(write);

export default {
  ...connected([
    'a.nets',
    'a.nets.merged.space(0.2)',
    ...constrained((word) => `a.nets.merged.space(0.2, ${word})`),
    ...constrained((word) => `a.nets.merged.space(0.3, projection, ${word})`),
    ...constrained((word) => `a.nets.merged.isolated(0.2, transparent, ${word})`),
    ...constrained((word) => `a.nets.separation(c.nets, 0.2, ${word})`),
    ...constrained((word) => `a.nets.and(c.nets, ${word})`),
    ...constrained((word) => `a.nets.merged.drc(space < 0.2, ${word})`),
    'a.nets.space(0.2, projection, props_ne + props_copy).polygons',
    'a.nets.enclosing(c.nets, 0.2, props_eq)',
    'a.nets.overlap(c.nets, 0.2, props_ne)',
    'a.nets.with_area(0.03, nil).space(0.3, props_ne)',
    'antenna_check(a, c, 0.8)',
    'antenna_check(b, a, 2)',
    'antenna_check(a, perimeter_only(b, 0.1), 1.0)',
    'antenna_check(area_and_perimeter(a, 0.05), b, 0.3)',
    'antenna_check(a, b, 0.1, c)',
    'antenna_check(a, b, 0.1, [c, 2.0])',
  ]),
  ...connected(
    [
      ...constrained((word) => `a.nets.not(c.nets, ${word})`),
      'a.nets.not(c.nets, props_ne + props_copy)',
      'a.nets.sized(0.1).and(c.nets, props_ne)',
      'a.nets.and(c.nets, props_copy).sized(0.1).and(b.nets, props_ne)',
      'a.nets.drc(primary.sized(0.1) & foreign.sized(0.1), props_ne)',
      'a.nets.sized(0.1).remove_props.merged.space(0.1)',
    ],
    { kinds: UPRIGHT },
  ),
  'links that are added between checks':
    'connect(a, b); first = antenna_check(a, b, 1.0); connect(b, c); first ^ antenna_check(a, b, 1.0)',
  'a global net': 'connect(a, b); connect_global(b, "G"); a.nets.merged.space(0.3, props_ne)',
  'two layers on a global net':
    'connect(a, b); connect_global(b, "G"); connect_global(c, "G"); a.nets.separation(c.nets, 0.2, props_eq)',
  'an antenna on a global net': 'connect(a, b); connect_global(b, "G"); antenna_check(b, a, 0.1)',
  'a diode that is not connected':
    'deep; a, b, c = (1..3).map { polygons(_1) }; connect(a, b); antenna_check(a, b, 0.5, c).flatten.tap { flat }',
  'a netter of its own': 'own = netter; own.connect(a, c); connect(a, b); a.nets(own).merged.space(0.3, props_eq)',
};
