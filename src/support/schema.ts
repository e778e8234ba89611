// Words the errors of the validators that the build makes from the JSON schemas.
import { CheckError, type Place } from './errors';
import { adviceOn } from './suggest';

interface SchemaError {
  keyword: string;
  instancePath: string;
  message: string;
  data: unknown;
  params: { additionalProperty: string; missingProperty: string; allowedValues: unknown[]; limit: number };
  parentSchema: { title?: string; properties?: object };
}

export type Validator = ((value: unknown) => boolean) & { errors: SchemaError[] };

type Path = (string | number)[];

/** A misspelt key also makes the right one missing, and is the better thing to say. */
function mostTelling(errors: readonly SchemaError[]): SchemaError {
  const first = errors.find((error) => error.keyword !== 'if') ?? errors[0];
  if (first.keyword !== 'required') return first;
  const isStrayKey = (error: SchemaError): boolean =>
    error.keyword === 'additionalProperties' && error.instancePath === first.instancePath;
  return errors.find(isStrayKey) ?? first;
}

function pathOf(error: SchemaError): string[] {
  const steps = error.instancePath.split('/').slice(1);
  const keys = steps.map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
  return error.keyword === 'additionalProperties' ? [...keys, error.params.additionalProperty] : keys;
}

function quote(value: unknown): string {
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'a list' : 'an object';
  return JSON.stringify(value).slice(0, 60);
}

/** The entry that an error is about. */
interface Entry {
  key: string | number;
  inList: boolean;
}

function explain({ keyword, params, parentSchema, data, message }: SchemaError, entry: Entry): string {
  const { title, properties = {} } = parentSchema;
  const subject = entry.inList ? 'this entry' : `"${entry.key}"`;
  switch (keyword) {
    case 'additionalProperties':
      return `unknown key ${subject} in ${title}.${adviceOn(String(entry.key), Object.keys(properties))}`;
    case 'required':
      return `${title} needs "${params.missingProperty}".`;
    case 'enum':
      if (params.allowedValues.every((value) => typeof value === 'string') && typeof data === 'string') {
        return `unknown ${entry.key} ${quote(data)}.${adviceOn(data, params.allowedValues)}`;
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

/** The first thing in which a value differs from its schema: where, and a way to say it. */
export function findMismatch(
  validator: Validator,
  value: unknown,
): { path: string[]; explain(entry: Entry): string } | undefined {
  if (validator(value)) return undefined;
  const error = mostTelling(validator.errors);
  return { path: pathOf(error), explain: (entry) => explain(error, entry) };
}

/** Throws unless a file's content, which messages call `name`, fits its schema. */
export function requireSchema(
  validator: Validator,
  value: unknown,
  name: string,
  placeOf: (path: Path) => Place,
): void {
  const mismatch = findMismatch(validator, value);
  if (!mismatch) return;
  const key = mismatch.path.at(-1) ?? name;
  throw new CheckError(mismatch.explain({ key, inList: /^\d+$/.test(key) }), placeOf(mismatch.path));
}

/** A file from a later release is refused as such, and not for the first key that is new in it. */
export function requireVersion(value: unknown, known: number, placeOf: (path: Path) => Place): void {
  const version = (value as { version?: unknown } | null)?.version;
  if (typeof version !== 'number' || version <= known) return;
  const message = `the file has version ${version}, and this sweepdrc reads version ${known}. Update sweepdrc.`;
  throw new CheckError(message, placeOf(['version']));
}
