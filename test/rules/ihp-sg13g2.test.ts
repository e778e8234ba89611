import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadDeck } from '../../src/deck/load';
import { patternMatcher } from '../../src/support/matching/pattern';
import { describeDeck } from './harness';
import { antenna } from './ihp-sg13g2/antenna';
import { backEnd } from './ihp-sg13g2/back-end';
import { density } from './ihp-sg13g2/density';
import { devices } from './ihp-sg13g2/devices';
import { frontEnd } from './ihp-sg13g2/front-end';
import { outlines } from './ihp-sg13g2/outlines';
import { padsAndSealRing } from './ihp-sg13g2/pads-and-seal-ring';
import { wells } from './ihp-sg13g2/wells';

describeDeck('ihp-sg13g2', {
  ...outlines,
  ...wells,
  ...frontEnd,
  ...backEnd,
  ...devices,
  ...padsAndSealRing,
  ...density,
  ...antenna,
});

test('docs/ihp-sg13g2.md lists each rule with its flag, and no others', () => {
  const { rules } = loadDeck('ihp-sg13g2').plan;
  const page = readFileSync(join(__dirname, '../../docs/ihp-sg13g2.md'), 'utf8');
  const rows = page.matchAll(/^\| (`.*?) \|.*\| (?:yes|`--(chip|antenna)`) +\|$/gm);
  const listed = [...rows].flatMap(([, ids, flag]) => ids.match(/[^`, ]+/g).map((pattern) => ({ pattern, flag })));
  const fits = ({ pattern, flag }, { id, needs }) => flag === needs && patternMatcher([pattern])(id);
  expect(rules.filter((rule) => !listed.some((entry) => fits(entry, rule))).map(({ id }) => id)).toEqual([]);
  expect(listed.filter((entry) => !rules.some((rule) => fits(entry, rule)))).toEqual([]);
});
