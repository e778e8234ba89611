import { CheckError } from '../support/errors';
import { adviceOn, isObject, type Key, placeOf, type Slot, valueAt } from './origin';

interface SchemaError {
  keyword: string;
  instancePath: string;
  message: string;
  data: unknown;
  params: { additionalProperty: string; missingProperty: string; allowedValues: unknown[]; limit: number };
  parentSchema: { title?: string; properties?: object };
}

type Validator = ((value: unknown) => boolean) & { errors: SchemaError[] };
export type Part = 'deck' | 'rule' | 'layer' | 'network';

// scripts/build-steps/deck-validator.mjs makes it from rules.schema.json. The path holds from src/ and from dist/.
// eslint-disable-next-line @typescript-eslint/no-require-imports
const validators = require('../../dist/deck/validator.js') as Record<Part, Validator>;

/** A misspelt key also makes the right one missing, and is the better thing to say. */
function mostTelling(errors: readonly SchemaError[]): SchemaError {
  const first = errors.find((error) => error.keyword !== 'if') ?? errors[0];
  if (first.keyword !== 'required') return first;
  const isStrayKey = (error: SchemaError): boolean =>
    error.keyword === 'additionalProperties' && error.instancePath === first.instancePath;
  return errors.find(isStrayKey) ?? first;
}

function slotOf(root: Slot, error: SchemaError): Slot {
  const steps = error.instancePath.split('/').slice(1);
  const keys: Key[] = steps.map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
  if (error.keyword === 'additionalProperties') keys.push(error.params.additionalProperty);
  return keys.reduce((slot: Slot, key) => ({ holder: valueAt(slot) as object, key }), root);
}

function quote(value: unknown): string {
  return Array.isArray(value) ? 'a list' : isObject(value) ? 'an object' : JSON.stringify(value).slice(0, 60);
}

function explain({ keyword, params, parentSchema, data, message }: SchemaError, slot: Slot): string {
  const { title, properties = {} } = parentSchema;
  const subject = Array.isArray(slot.holder) ? 'this entry' : `"${slot.key}"`;
  switch (keyword) {
    case 'additionalProperties':
      return `unknown key ${subject} in ${title}.${adviceOn(String(slot.key), Object.keys(properties))}`;
    case 'required':
      return `${title} needs "${params.missingProperty}".`;
    case 'enum':
      if (params.allowedValues.every((value) => typeof value === 'string') && typeof data === 'string') {
        return `unknown ${slot.key} ${quote(data)}.${adviceOn(data, params.allowedValues)}`;
      }
      return `${subject} must be ${params.allowedValues.map(quote).join(' or ')}, not ${quote(data)}.`;
    case 'minItems':
      return `${subject} needs at least ${params.limit} ${params.limit === 1 ? 'entry' : 'entries'}.`;
    case 'maxItems':
      return `${subject} takes at most ${params.limit} entries.`;
    case 'minProperties':
      return `${subject} is empty.${adviceOn('', Object.keys(properties))}`;
    case 'type':
    case 'pattern':
      return `${subject} ${title === undefined ? message : `must be ${title}`}, not ${quote(data)}.`;
    default:
      return `${subject} ${message}, not ${quote(data)}.`;
  }
}

/** Throws the first thing in which the value at `root` differs from that part of rules.schema.json. */
export function validate(part: Part, root: Slot): void {
  const validator = validators[part];
  if (validator(valueAt(root))) return;
  const error = mostTelling(validator.errors);
  const slot = slotOf(root, error);
  const place = placeOf(slot.holder, slot.key);
  throw new CheckError(explain(error, slot), place.file === undefined ? placeOf(valueAt(root) as object) : place);
}
