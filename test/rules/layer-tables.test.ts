import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadDeck } from '../../src/deck/load';

describe.each(['sky130', 'ihp-sg13g2'])('the page of %s', (name) => {
  const { layers, nodes, auxiliaryLayers = [] } = loadDeck(name).plan;
  const page = readFileSync(join(__dirname, `../../docs/${name}.md`), 'utf8');
  const [drawn, auxiliary] = page.split('\n## Layers\n')[1].split('\n### Auxiliary layers\n');

  test('lists the drawn layers', () => {
    const listed = [...drawn.matchAll(/`([^`]+)` (\d+\/\d+)/g)].map(([, layer, pair]) => `${layer} ${pair}`);
    const defined = layers.flatMap(({ name, node }) =>
      nodes[node].op === 'drawn' ? `${name} ${nodes[node].layer}` : [],
    );
    expect(listed.sort()).toEqual(defined.sort());
  });

  test('lists the auxiliary layers', () => {
    expect(auxiliary.match(/\d+\/\d+/g)?.sort()).toEqual([...auxiliaryLayers].sort());
  });
});
