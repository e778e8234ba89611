// Tests a bundled deck rule by rule:
//
//   describeDeck('sky130', {
//     'm1.1': width('met1', 0.14),
//     'm1.2': exemptIn(everywhere('core'), space('met1', 0.14)),
//     ...forEach([1, 2], (n) => ({ [`via${n}.1`]: atLeast(0.2, (d) => box(`via${n}`, 0, 0, d, 1)) })),
//   });
import { loadDeck } from '../../src/deck/load';
import { runPlan } from '../../src/findings/run-plan';
import { layoutOf } from './drawing';
import { listOf, type Samples } from './samples';

export * from './drawing';
export * from './samples';

/** The samples for each rule id. */
export type Cases = Record<string, Samples>;

export function forEach<T>(rows: readonly T[], casesOf: (row: T, index: number) => Cases): Cases {
  return Object.assign({}, ...rows.map(casesOf));
}

/** Each sample is checked with its rule alone, so it may break others. */
export function describeDeck(name: string, cases: Cases): void {
  const { plan } = loadDeck(name);

  describe(name, () => {
    test('every rule has a layout that breaks it and one that passes', () => {
      const verdictsOf = (id: string) => new Set(listOf(cases[id] ?? []).map(({ verdict }) => verdict));
      expect(plan.rules.map(({ id }) => id).filter((id) => verdictsOf(id).size < 2)).toEqual([]);
    });

    test.each(Object.keys(cases))('%s', async (id) => {
      const rules = plan.rules.filter((rule) => rule.id === id);
      expect(rules).toHaveLength(1);
      const samples = listOf(cases[id]);
      const verdicts = [];
      for (const { drawing } of samples) {
        const layout = layoutOf(drawing, plan);
        const { violations } = await runPlan(layout, layout.topCells[0], plan, { rules, threads: 1 });
        verdicts.push(violations.length > 0 ? 'breaks' : 'passes');
      }
      expect(verdicts).toEqual(samples.map(({ verdict }) => verdict));
    });
  });
}
