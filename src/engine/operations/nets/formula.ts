import type { Formula, ShapeFact } from '../../../plan/nodes/formula';
import { type FormulaValue, FUNCTIONS, isTrue } from './formula-values';

/** The properties of a shape, latest first. Copies share what they were made from. */
export type Properties = { key: string | number; value: FormulaValue; earlier: Properties } | undefined;

/** What a formula reads and changes. */
export interface FormulaState {
  given: Properties;
  made: Properties;
  isSkipped: boolean;
  variables: FormulaValue[];
}

/** Where a formula gets the facts of the net or the polygon in hand. */
export interface Facts {
  ofNet(conductor: number, of: 'area' | 'perimeter'): () => number;
  ofShape(fact: ShapeFact): () => FormulaValue;
}

export type CompiledFormula = (state: FormulaState) => FormulaValue;

const keyOf = (value: FormulaValue): string | number => (typeof value === 'string' ? value : Number(value));

export function valueOf(properties: Properties, key: string | number): FormulaValue {
  while (properties && properties.key !== key) properties = properties.earlier;
  return properties?.value;
}

export function compileFormula(formula: Formula, facts: Facts): CompiledFormula {
  const compiled = (part: Formula): CompiledFormula => compileFormula(part, facts);
  switch (formula.is) {
    case 'constant':
    case 'integer': {
      const value = formula.is === 'integer' ? BigInt(formula.value) : formula.value;
      return () => value;
    }
    case 'variable':
      return ({ variables }) => variables[formula.slot];
    case 'assignment': {
      const value = compiled(formula.value);
      return (state) => (state.variables[formula.slot] = value(state));
    }
    case 'put': {
      const [key, value] = [compiled(formula.key), compiled(formula.value)];
      return (state) => void (state.made = { key: keyOf(key(state)), value: value(state), earlier: state.made });
    }
    case 'value': {
      const key = compiled(formula.key);
      return (state) => valueOf(state.given, keyOf(key(state)));
    }
    case 'skip': {
      const flag = compiled(formula.flag);
      return (state) => void (state.isSkipped = isTrue(flag(state)));
    }
    case 'net':
      return facts.ofNet(formula.conductor, formula.of);
    case 'shape':
      return facts.ofShape(formula.of);
    case 'call':
      return called(formula.name, formula.parts.map(compiled));
    default:
      return inTurn(formula.is, formula.parts.map(compiled));
  }
}

function called(name: string, [first, second]: (CompiledFormula | undefined)[]): CompiledFormula {
  const apply = FUNCTIONS[name];
  return (state) => apply(first?.(state), second?.(state));
}

function inTurn(how: 'sequence' | 'and' | 'or' | 'choice', parts: CompiledFormula[]): CompiledFormula {
  const [first, second, third] = parts;
  if (how === 'sequence') return (state) => parts.reduce((_: FormulaValue, part) => part(state), undefined);
  if (how === 'choice') return (state) => (isTrue(first(state)) ? second(state) : third(state));
  return (state) => {
    const value = first(state);
    return isTrue(value) === (how === 'and') ? second(state) : value;
  };
}
