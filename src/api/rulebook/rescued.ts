// A script that swallows an error may have left out rules.
import type { RescuedError } from '../../script/results';
import { CheckError } from '../../support/errors';
import { counted } from '../../support/words';

const MOST_NOTES = 5;

const quoted = ({ message }: RescuedError): string => `"${message}"`;

export function refuseSkippedRules(rescued: readonly RescuedError[], script: string): void {
  const error = rescued.find(({ effect }) => effect !== 'none');
  if (!error) return;
  const what = error.effect === 'language' ? 'an error of the DRC language' : 'an error in code that may make rules';
  throw new CheckError(
    `the script rescued ${what}, so it may not have checked everything: ${quoted(error)}. ` +
      'Mend the cause, or test for it with "if".',
    { file: error.place?.[0] ?? script, line: error.place?.[1] },
  );
}

export function notesOnRescued(rescued: readonly RescuedError[], script: string): string[] {
  const notes = rescued
    .slice(0, MOST_NOTES)
    .map((error) => `${error.place?.join(':') ?? script}: the script rescued an error and went on: ${quoted(error)}.`);
  const more = rescued.length - notes.length;
  return more > 0 ? [...notes, `${script} rescued errors at ${counted(more, 'more line')}.`] : notes;
}
