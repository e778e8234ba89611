import type { Report } from './model';

/** These say that what is drawn is wrong. Any other check may say that something is missing. */
const CHECKS_OF_WHAT_IS_DRAWN = new Set(['width', 'space', 'separation', 'overlap', 'grid', 'angle']);

/** The rules that a cell commonly leaves to its surroundings, as a via does the metal around it. */
export function rulesOnSurroundings({ rules }: Pick<Report, 'rules'>): Set<string> {
  return new Set(rules.filter(({ check }) => !CHECKS_OF_WHAT_IS_DRAWN.has(check)).map(({ id }) => id));
}
