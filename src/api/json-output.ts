import { claimOutputs } from '../report/outputs';
import { writeTogether } from '../report/output-file';

/**
 * Makes sure that a JSON file can be written and is none of the `inputs`, and gives a function that writes it, whole
 * or not at all. `-` is standard output.
 */
export function claimJsonFile(
  name: string,
  inputs: readonly (string | undefined)[],
): (value: unknown) => Promise<void> {
  const [{ file }] = claimOutputs({ outputs: { json: name } }, inputs);
  return (value) => writeTogether([{ file, pieces: [`${JSON.stringify(value, null, 2)}\n`] }]);
}
