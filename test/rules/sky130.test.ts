import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadDeck } from '../../src/deck/load';
import { describeDeck } from './harness';
import { antenna } from './sky130/antenna';
import { contacts } from './sky130/contacts';
import { devices } from './sky130/devices';
import { geometry } from './sky130/geometry';
import { wiring } from './sky130/wiring';

describeDeck('sky130', { ...devices, ...contacts, ...wiring, ...geometry, ...antenna });

test('the manual lists every rule', () => {
  const page = readFileSync(join(__dirname, '../../docs/sky130.md'), 'utf8');
  expect(loadDeck('sky130').plan.rules.filter(({ id }) => !page.includes(`\`${id}\``))).toEqual([]);
});
