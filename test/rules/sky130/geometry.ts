// Grid and angles.
import { type Cases, everywhere, exemptIn, forEach, grid } from '../harness';
import { corner, onlyIn } from './shared';

const DIAGONAL =
  'dnwell nwell pwbm pwde hvtp hvtr lvtn ncm tunm rpm npc nsdm psdm li vpp m1 m2 m3 m4 m5 nsm pad hvi hvntm vhvi uhvi pwell_rs';
const ORTHOGONAL = 'poly licon ct via via2 via3 via4 mf';
const LAYERS: Record<string, string> = {
  ct: 'mcon',
  m1: 'met1',
  m2: 'met2',
  m3: 'met3',
  m4: 'met4',
  m5: 'met5',
  pwell_rs: 'pwell.res',
};
const DRAIN = everywhere('areaid.en uhvi');

function gridAndAngle(names: string, degrees: 45 | 90): Cases {
  return forEach(names.split(' '), (name) => ({
    [`${name}_OFFGRID`]: grid(LAYERS[name] ?? name, 0.005),
    [`${name}_angle`]: corner(LAYERS[name] ?? name, degrees),
  }));
}

export const geometry: Cases = {
  ...gridAndAngle(DIAGONAL, 45),
  ...gridAndAngle(ORTHOGONAL, 90),
  ...forEach(['diff', 'tap'], (layer) => ({
    [`${layer}_OFFGRID`]: grid(layer, 0.005),
    [`${layer}_angle`]: exemptIn(DRAIN, corner(layer, 90)),
    [`${layer}_angle.drain`]: onlyIn(DRAIN, corner(layer, 45)),
  })),
  areaid_re_OFFGRID: grid('areaid.re', 0.005),
};
