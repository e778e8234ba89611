// licon and the local interconnect.
import {
  area,
  atLeast,
  box,
  breaks,
  type Cases,
  cut,
  enclosure,
  everywhere,
  exemptIn,
  overlap,
  passes,
} from '../harness';
import { polygon, ring, separation, space, width, within } from '../harness';
import { CORE, corner, endEnclosure, onlyIn, outsideCore, rectangular } from './shared';

const SIDE = 0.17;
const RESISTOR = everywhere('rpm psdm poly poly.res');

const bar = (x: number, y: number) => box('licon', x, y, x + 0.19, y + 2);
const square = (x: number) => box('licon', x, 0, x + SIDE, SIDE);

export const contacts: Cases = {
  'licon.1': exemptIn(RESISTOR, cut('licon', SIDE)),
  'MR_licon.WID.1': exemptIn(RESISTOR, width('licon', SIDE)),
  'licon.1_c': [rectangular('licon', SIDE), passes(ring('licon', 0, 0, 2, 2, SIDE))],
  'MR_licon.ANG.1': exemptIn(everywhere('areaid.sl'), corner('licon', 90)),
  'MR_licon.SP.1': [CORE, RESISTOR].map((marker) => exemptIn(marker, space('licon', 0.17, SIDE))),

  'MR_licon.WID.2': [passes(bar(0, 0)), breaks(polygon('licon', 0, 0, 0.19, 0, 0.189, 2, 0, 2))],
  'MR_licon.SP.2': [atLeast(0.35, (d) => [bar(0, -2), bar(0, d)]), passes(bar(0, 0), bar(0.4, 0))],
  'MR_licon.SP.3': [atLeast(0.51, (d) => [bar(-0.19, 0), bar(d, 0)]), passes(bar(0, -2), bar(0, 0.35))],
  'MR_licon.SP.4': atLeast(0.51, (d) => [bar(-0.19, 0), square(d)]),
  'MR_licon.CON.13': [
    exemptIn(RESISTOR, breaks(bar(0, 0))),
    passes(bar(0, 0), everywhere('urpm psdm poly poly.res')),
    breaks(bar(0, 0), everywhere('rpm psdm poly')),
  ],
  'MR_licon.CON.xx': [
    ['rpm', 'urpm'].map((implant) => atLeast(0.001, (d) => [box(implant, -2, -1, 0, 1), square(d)])),
    passes(bar(0, 0), RESISTOR),
  ],

  'licon.13': outsideCore(onlyIn(everywhere('diff'), separation('licon', 'npc', 0.09, SIDE))),
  'licon.13_a': outsideCore(onlyIn(everywhere('tap'), overlap('licon', 'npc'))),
  'licon.17': within(everywhere('licon'), [overlap('poly', 'diff'), overlap('poly', 'tap')]),
  'licon.6': onlyIn(CORE, onlyIn(everywhere('poly'), enclosure('licon', 'npc', 0.045, SIDE))),
  'MR_licon.SP.5': onlyIn(box('tap', -1, -1, 0.01, 1), separation('licon', 'diff', 0.06, SIDE)),
  'MR_licon.SP.6': onlyIn(everywhere('poly'), separation('licon', 'psdm', 0.11, SIDE)),
  'MR_licon.SP.6.overlap': exemptIn(CORE, onlyIn(everywhere('poly'), overlap('licon', 'psdm'))),
  'MR_licon.SP.8': exemptIn(
    everywhere('areaid.sc'),
    onlyIn(everywhere('diff'), separation('licon', 'poly', 0.055, SIDE)),
  ),

  'li.1': outsideCore([width('li', 0.17), within(box('areaid.ce', -1, -1, 1, 0.1), width('li', 0.17))]),
  'li.3': outsideCore(space('li', 0.17)),
  'li.5': outsideCore(endEnclosure('licon', 'li', 0.08, SIDE)),
  'li.6': outsideCore(area('li', 0.0561)),
  'li.7': onlyIn(CORE, space('li', 0.14)),
  'li.8': onlyIn(CORE, width('li', 0.14)),
  'MR_li.WID.4': width('li.res', 0.29),
};
