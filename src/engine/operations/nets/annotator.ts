import type { Annotation, Formula } from '../../../plan/nodes/formula';
import { compileFormula, type Facts, type FormulaState, type Properties, valueOf } from './formula';
import { compare, isTrue } from './formula-values';

/** The copies that an annotation makes of the polygon in hand. */
export type Copies = () => Properties[];

const PLAIN: Properties[] = [undefined];

/** Works out annotations for one polygon after another. What several of them share is worked out once for each. */
export class Annotator {
  private readonly known = new Map<string, Copies>();
  private turn = 0;

  /** `factsAt` gives those on the nets that so many links make. */
  constructor(private readonly factsAt: (links: number) => Facts) {}

  /** The facts are now another polygon's. */
  next(): void {
    this.turn++;
  }

  copiesOf(annotation: Annotation): Copies {
    const key = JSON.stringify(annotation);
    const copies = this.known.get(key) ?? this.oncePerTurn(this.compile(annotation));
    this.known.set(key, copies);
    return copies;
  }

  private oncePerTurn(copies: Copies): Copies {
    let [turn, result] = [-1, PLAIN];
    return () => {
      if (turn !== this.turn) result = copies();
      turn = this.turn;
      return result;
    };
  }

  private compile(annotation: Annotation): Copies {
    if (annotation.from === 'polygon') return () => PLAIN;
    if (annotation.from === 'net') return this.evaluated(() => PLAIN, annotation.formula, false, annotation.links);
    if (annotation.from === 'all') {
      const parts = annotation.parts.map((part) => this.copiesOf(part));
      return () => ([] as Properties[]).concat(...parts.map((part) => part()));
    }
    const part = this.copiesOf(annotation.part);
    if (annotation.from === 'merged') return () => merged(part());
    if (annotation.from === 'evaluated') return this.evaluated(part, annotation.formula, annotation.keepsProperties);
    const test = compileFormula(annotation.formula, this.factsAt(0));
    const state = newState();
    const passes = (given: Properties): boolean => {
      state.given = given;
      return isTrue(test(state)) !== annotation.invert;
    };
    return () => part().filter(passes);
  }

  private evaluated(part: Copies, formula: Formula, keepsProperties: boolean, links = 0): Copies {
    const run = compileFormula(formula, this.factsAt(links));
    const state = newState();
    return () => {
      const copies: Properties[] = [];
      for (const given of part()) {
        state.given = given;
        state.made = keepsProperties ? given : undefined;
        state.isSkipped = false;
        run(state);
        if (!state.isSkipped) copies.push(state.made);
      }
      return copies;
    };
  }
}

/** One serves all turns of a formula, which sets each variable before it reads it. */
const newState = (): FormulaState => ({ given: undefined, made: undefined, isSkipped: false, variables: [] });

function merged(copies: Properties[]): Properties[] {
  if (copies.length < 2) return copies;
  let all: Properties;
  for (const copy of copies) {
    for (let property = copy; property; property = property.earlier) {
      const { key } = property;
      const value = valueOf(copy, key);
      if (compare(value, valueOf(all, key)) > 0) all = { key, value, earlier: all };
    }
  }
  return [all];
}
