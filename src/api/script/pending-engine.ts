import type { Value } from '../../engine/model/values';
import type { Bounds } from '../../geometry/bounds';
import { CheckError } from '../../support/errors';

export class Engine {
  constructor(..._: unknown[]) {}
  values(..._: unknown[]): Promise<Value[]> {
    throw new CheckError('The engine cannot run scripts yet.');
  }
  measures(..._: unknown[]): Promise<{ count: number; area: number; length: number; bounds?: Bounds }[]> {
    throw new CheckError('The engine cannot run scripts yet.');
  }
  async close(): Promise<void> {}
}
