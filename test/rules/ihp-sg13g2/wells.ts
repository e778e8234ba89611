import { atLeast, box, breaks, type Cases, type Drawing, everywhere, exemptIn, passes } from '../harness';
import { type Layers, separation, space, text, within } from '../harness';
import { schottkyDiode } from './devices';

/** `separation` and `space` draw one square that ends at x = 0, and one that starts at the distance. */
const TIE = 'Activ pSD';

/** Joins the two squares through ties, contacts and Metal1. */
function strap(distance: number, left: Layers = 'Activ', right: Layers = 'Activ'): Drawing {
  return [
    box(`Cont ${left}`, -0.6, 0.4, -0.4, 0.6),
    box(`Cont ${right}`, distance + 0.4, 0.4, distance + 0.6, 0.6),
    box('Metal1', -1, 0, distance + 1, 1),
  ];
}

const apart = (first: Layers, second: Layers, distance: number) => [
  box(first, -1, 0, 0, 1),
  box(second, distance, 0, distance + 1, 1),
];

/** Two squares on different nets. Too close, they pass on one net, and where no PWell is between them. */
function pWellBetween(first: Layers, second: Layers, min: number) {
  const close = apart(first, second, min - 0.1);
  const joined = [close, strap(min - 0.1, 'Activ NWell', 'Activ NWell')];
  return [
    separation(first, second, min),
    passes(joined),
    breaks(joined, box('Metal1_res', 0.2, -1, 0.4, 2)),
    passes(close, everywhere('PWell_block')),
    breaks(close, box('PWell_block', 0, -5, 0.5, 5)),
  ];
}

/** PWell:block lies against the first square and reaches towards the second. */
function blockTowards(first: Layers, second: Layers, min: number) {
  return [
    within(box(first, -5, 0, -1, 1), separation('PWell_block', second, min)),
    passes(apart('PWell_block', second, min - 0.1)),
  ];
}

/** Fills the left square. */
const varactor = [box('NWell nBuLay Activ GatPoly', -1, 0, 0, 1), text('TEXT', 'SVaricap', -0.5, 0.5)];

const thickOxide = everywhere('ThickGateOx');

export const wells: Cases = {
  'NW.b': [within(strap(0.62), space('NWell', 0.62)), passes(apart('NWell', 'NWell', 0.5))],
  'NW.b1': [pWellBetween('NWell', 'NWell', 1.8), passes(apart('NWell', 'NWell', 1), box('nBuLay', -1, 0, 2, 1))],
  'NW.b1.block': blockTowards('NWell', 'NWell', 1.8),
  'NW.f1': [
    within(thickOxide, exemptIn(everywhere('DigiBnd'), exemptIn(varactor, separation('NWell', TIE, 0.62)))),
    passes(apart('NWell', TIE, 0.3)),
  ],
  'NW.f1.digibnd': within(everywhere('ThickGateOx DigiBnd'), separation('NWell', TIE, 0.24)),

  'PWB.e': exemptIn(thickOxide, separation('PWell_block', 'Activ', 0.31)),
  'PWB.e1': within(thickOxide, exemptIn(everywhere('NWell'), separation('PWell_block', 'Activ', 0.62))),
  'PWB.f': exemptIn(thickOxide, separation('PWell_block', TIE, 0.24)),
  'PWB.f1': within(thickOxide, exemptIn(schottkyDiode(), separation('PWell_block', TIE, 0.62))),

  'NBL.b': within(strap(1.5, 'Activ NWell', 'Activ NWell'), space('nBuLay', 1.5)),
  'NBL.c': [
    pWellBetween('nBuLay', 'nBuLay', 3.2),
    // Wide wells get buried layers, 1 µm in from their edges.
    exemptIn(everywhere('nBuLay_block'), space('NWell', 1.2, 3)),
    passes(box('NWell', -2.99, 0, 0, 3), box('NWell', 1, 0, 4, 3)),
  ],
  'NBL.c.block': [
    blockTowards('nBuLay', 'nBuLay', 3.2),
    passes(box('NWell', -4, 0, 0, 4), box('PWell_block', 0, 0, 1, 4)),
  ],
  'NBL.d': pWellBetween('nBuLay', 'NWell', 2.2),
  'NBL.d.block': [
    blockTowards('NWell', 'nBuLay', 2.2),
    passes(box('NWell', -4, 0, 0, 4), box('PWell_block', 0, 0, 1, 4)),
  ],
  'NBL.e': [separation('nBuLay', 'Activ', 1), passes(apart('nBuLay', 'Activ', 0.5), strap(0.5, 'Activ NWell'))],
  'NBL.f': [
    separation('nBuLay', TIE, 0.5),
    passes(apart('nBuLay', TIE, 0.3), strap(0.3, 'Activ NWell')),
    passes(apart('nBuLay', TIE, 0.3), varactor, box('NWell', 0, -1, 0.3, 2)),
  ],

  'LU.b.part': atLeast(-20, (x) => [box('Activ', x, 0, x + 1, 1), box(TIE, 0, 0, 1, 1)]),
  'LU.b': [
    atLeast(-20, (x) => [box('Activ', x - 1, 0, x, 1), box(TIE, 0, 0, 1, 1)]),
    exemptIn(everywhere('NWell'), breaks(box('Activ', 0, 0, 1, 1))),
  ],
};
