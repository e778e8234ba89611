// Whom a report names for a violation.
import type { Side, Violation } from './model';

type Blamed = Pick<Violation, 'sides' | 'owner'>;

/** The shapes of the cell that has to change come first. */
export function sidesByBlame({ sides, owner }: Blamed): Side[] {
  const isOwn = ({ placement }: Side): number => Number(placement === owner.placement);
  return sides.toSorted((a, b) => isOwn(b) - isOwn(a));
}

/** Whether the owner has no shape in it, so that the fault is in where it places other cells. */
export function isOfPlacement({ sides, owner }: Blamed): boolean {
  return sides.length > 0 && sides.every(({ placement }) => placement !== owner.placement);
}
