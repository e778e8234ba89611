// Wells, implants, diffusion, poly and high voltage.
import {
  atLeast,
  box,
  breaks,
  type Cases,
  cell,
  enclosure,
  everywhere,
  exemptIn,
  forbidden,
  forEach,
} from '../harness';
import { overlap, passes, ring, separation, space, width, within } from '../harness';
import { CORE, onlyIn, outsideCore } from './shared';

const CORE_ON_LEFT = box('areaid.ce', -30, -30, 0.5, 30);

const nwellRing = ring('nwell', 0, 0, 2, 2, 2);
const shortDnwell = box('dnwell', -1, -1, 3, 3);

/** A square of `layer` must lie wholly inside `other`, or away from it. */
function noStraddling(layer: string, other: string) {
  const at = (x: number) => [box(other, 0, 0, 3, 3), box(layer, x, 1, x + 1, 2)];
  return [passes(at(2)), breaks(at(2.001)), breaks(at(3)), passes(at(3.001))];
}

const wells: Cases = {
  'MRW_dnwell.WID.1': width('dnwell', 3),
  'MRW_dnwell.SP.1': ['uhvi', 'vhvi'].map((marker) => exemptIn(everywhere(marker), space('dnwell', 6.3))),
  'MR_nwell.WID.1': width('nwell', 0.84),
  'MR_nwell.SP.1': space('nwell', 1.27),
  'MR_nwell.ENC.1': [
    atLeast(1.03, (d) => [nwellRing, box('dnwell', -1.03, -1.03, 2 + d, 3.03)]),
    breaks(shortDnwell, cell('other', nwellRing)),
    ['sky130_sram_2kbyte_1rw1r', 'sky130_fd_io__gpiov2_amux', 'a_sky130_fd_io__simple_pad_and_busses'].map((name) =>
      passes(shortDnwell, cell(name, cell('inner', nwellRing))),
    ),
  ],
  'pwde.1': width('pwde', 0.84),
  'MR_pwde.SP.1': onlyIn(everywhere('uhvi'), space('pwde', 1.27)),
};

const implants: Cases = {
  'MR_hvtp.WID.1': width('hvtp', 0.38),
  'MR_hvtp.SP.1': space('hvtp', 0.38),
  'hvtr.1': width('hvtr', 0.38),
  'hvtr.2': separation('hvtr', 'hvtp', 0.38),
  'MR_hvtr.CON.1': overlap('hvtr', 'hvtp'),
  'lvtn.1a': width('lvtn', 0.38),
  'lvtn.2': space('lvtn', 0.38),
  'MR_lvtn.OVL.2': noStraddling('lvtn', 'nwell'),
  'MR_ncm.WID.1': width('ncm', 0.38),
  'ncm.2a': space('ncm', 0.38),
  'ldntm.1': onlyIn(CORE, width('ldntm', 0.7)),
  'ldntm.2': onlyIn(CORE, space('ldntm', 0.7)),
  ...forEach(['nsdm', 'psdm'], (implant) => {
    const wire = (d: number) => box(implant, 0, 0, 2, d);
    const gap = (d: number) => [box(implant, 0, -1, 2, 0), box(implant, 0, d, 2, 2)];
    const cornerToCorner = [box(implant, -1, -1, 0, 0), box(implant, 0.25, 0.25, 1, 1)];
    return {
      [`MR_${implant}.WID.2`]: outsideCore(width(implant, 0.38)),
      [`MR_${implant}.SP.1`]: outsideCore(space(implant, 0.38)),
      [`MR_${implant}.WID.3`]: onlyIn(CORE, width(implant, 0.29)),
      [`MR_${implant}.SP.3`]: onlyIn(CORE, space(implant, 0.29)),
      [`${implant}.6a`]: onlyIn(CORE, [space(implant, 0.38), passes(cornerToCorner)]),
      [`MR_${implant}.WID.1`]: outsideCore(onlyIn(CORE_ON_LEFT, atLeast(0.38, wire))),
      [`MR_${implant}.SP.2`]: outsideCore(onlyIn(CORE_ON_LEFT, atLeast(0.38, gap))),
    };
  }),
  nsdm_psdm_overlap: onlyIn(everywhere('diff'), overlap('nsdm', 'psdm')),
};

const sliver = (layer: string) =>
  outsideCore(
    onlyIn(
      CORE_ON_LEFT,
      atLeast(0.15, (d) => box(layer, 0, 0, 2, d)),
    ),
  );

const diffusion: Cases = {
  'difftap.1': sliver('diff'),
  'difftap.1_b': sliver('tap'),
  'difftap.1_a': outsideCore(width('diff', 0.15)),
  'difftap.2': onlyIn(CORE, width('diff', 0.14)),
  'MR_diff.WID.2': outsideCore(width('tap', 0.15)),
  'difftap.3': [space('diff', 0.27), separation('diff', 'tap', 0.27)],
  'tunm.1': width('tunm', 0.41),
  'tunm.2': space('tunm', 0.5),
  'MR_tunm.CON.1': forbidden('tunm', 'diff'),
};

const polyLines = (wide: number, gap: number) => [box('poly', -wide, 0, 0, 1), box('poly', gap, 0, gap + wide, 1)];

const poly: Cases = {
  'MR_poly.WID.2': width('poly', 0.15),
  'MR_poly.SP.1': outsideCore(space('poly', 0.21)),
  'MR_poly.SP.4': onlyIn(CORE, [atLeast(0.16, (d) => polyLines(0.15, d)), passes(polyLines(0.151, 0.1))]),
  'MR_poly.WID.3': width('poly.res', 0.33),
  'MR_poly.LEN.2': atLeast(0.66, (d) => box('poly.res', 0, 0, 0.33, d)),
  ...forEach(['rpm', 'urpm'], (implant) => ({
    [`MR_${implant}.WID.1`]: width(implant, 1.27),
    [`MR_${implant}.SP.1`]: space(implant, 0.84),
  })),
  nwell_urpm: separation('urpm', 'nwell', 0.7),
  'MR_npc.WID.1': width('npc', 0.27),
  'npc.2': space('npc', 0.27),
};

const highVoltage: Cases = {
  'hvi.1': outsideCore(width('hvi', 0.6)),
  'hvi.2a': outsideCore(space('hvi', 0.7)),
  'thkox.1': outsideCore(width('thkox', 0.6)),
  'thkox.2': outsideCore(space('thkox', 0.7)),
  'hvntm.1': outsideCore(width('hvntm', 0.7)),
  'hvntm.2': outsideCore(space('hvntm', 0.7)),
  'MR_nwell.CON.1': [
    ['hvi', 'rdl', 'uhvi', 'vhvi'].map((marker) => enclosure('nwell', marker, 0)),
    passes(box('nwell', 0, 0, 1, 1), box('hvi', 1, 0, 2, 1)),
  ],
  'MR_thkox.CON.1': noStraddling('hvi', 'diff'),
  'MR_hv.SP.10': within(everywhere('hvi'), [
    onlyIn(box('tap psdm', 0.4, 0, 0.6, 1), space('diff nsdm', 1.07)),
    passes(box('diff nsdm', -1, 0, 0, 1), box('tap psdm', 0, 0, 0.4, 1), box('diff nsdm', 1, 0, 2, 1)),
  ]),
};

export const devices: Cases = { ...wells, ...implants, ...diffusion, ...poly, ...highVoltage };
