import { CheckError } from '../../support/errors';
import { findMismatch, type Validator } from '../../support/schema';
import { placeOf, type Slot, valueAt } from './origin';

export type Part = 'deck' | 'rule' | 'layer' | 'network';

// scripts/build-steps/validators.mjs makes it from rules.schema.json. The path holds from src/ and from dist/.
// eslint-disable-next-line @typescript-eslint/no-require-imports
const validators = require('../../../dist/deck/validator.js') as Record<Part, Validator>;

/** By check and key: the check that is meant where a rule has a key that its own lacks. */
const OTHER_CHECKS = new Map([
  ['space other', 'Between two layers, use the check "separation".'],
  ['width other', 'For how far one layer reaches past another, use the check "enclosure" or "extension".'],
  ['width max', 'For a greatest width, use the check "maxWidth".'],
  ['area max', 'For a greatest area, use the check "shape" with "require": { "area": { "max": ... } }.'],
]);

/** Throws the first thing in which the value at `root` differs from that part of rules.schema.json. */
export function validate(part: Part, root: Slot): void {
  const mismatch = findMismatch(validators[part], valueAt(root));
  if (!mismatch) return;
  const slot = mismatch.path.reduce((slot: Slot, key) => ({ holder: valueAt(slot) as object, key }), root);
  const place = placeOf(slot.holder, slot.key);
  const check = valueAt({ holder: slot.holder, key: 'check' });
  const advice = typeof check === 'string' && OTHER_CHECKS.get(`${check} ${slot.key}`);
  const message = advice
    ? `unknown key "${slot.key}" in the check "${check}". ${advice}`
    : mismatch.explain({ key: slot.key, inList: Array.isArray(slot.holder) });
  throw new CheckError(message, place.file === undefined ? placeOf(valueAt(root) as object) : place);
}
