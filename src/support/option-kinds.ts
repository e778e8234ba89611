// Checks the options of the package's functions, which callers in JavaScript can misspell or mistype.
import { CheckError } from './errors';
import { adviceOn } from './suggest';

const isText = (value: unknown): boolean => typeof value === 'string';
const isTexts = (value: unknown): boolean => Array.isArray(value) && value.every(isText);

const KINDS = {
  text: { name: 'a text', fits: isText },
  texts: { name: 'a list of texts', fits: isTexts },
  textOrTexts: { name: 'a text or a list of texts', fits: (value: unknown) => isText(value) || isTexts(value) },
  textOrFalse: { name: 'a text or false', fits: (value: unknown) => isText(value) || value === false },
  number: { name: 'a number', fits: (value: unknown) => typeof value === 'number' },
  switch: { name: 'true or false', fits: (value: unknown) => typeof value === 'boolean' },
  function: { name: 'a function', fits: (value: unknown) => typeof value === 'function' },
  object: { name: 'an object', fits: (value: unknown) => typeof value === 'object' && !Array.isArray(value) },
  /** Checked where it is used. */
  other: { name: '', fits: () => true },
};

/** Names every option, so that the compiler notices one that is added to the type alone. */
export type OptionKinds<Options> = Record<keyof Options, keyof typeof KINDS>;

/** Refuses an option that would be ignored or misread. `owner` says whose options they are. */
export function requireKnownOptions<Options extends object>(
  options: Options,
  kinds: OptionKinds<Options>,
  owner: string,
): void {
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(kinds, name)) {
      throw new CheckError(`unknown option "${name}" of ${owner}.${adviceOn(name, Object.keys(kinds))}`);
    }
    const kind = KINDS[kinds[name as keyof Options]];
    if (value !== null && !kind.fits(value))
      throw new CheckError(`the option "${name}" of ${owner} must be ${kind.name}.`);
  }
}
