import type { Box } from '../../findings/model';
import { parseDay } from './date';
import { CheckError, type Place } from '../../support/errors';
import { readJsonFile } from '../../support/files/json-file';
import { parseLength } from '../../support/length';
import { requireSchema, requireVersion, type Validator } from '../../support/schema';
import type { Waiver } from '../model';

export const WAIVERS_VERSION = 1;

// scripts/build-steps/validators.mjs makes it. The path holds from src/ and from dist/.
// eslint-disable-next-line @typescript-eslint/no-require-imports
const validators = require('../../../dist/gate/waivers/validator.js') as { waivers: Validator };

export interface FiledWaiver extends Waiver {
  file: string;
  line?: number;
}

interface WrittenWaiver extends Omit<Waiver, 'rules' | 'cells' | 'region'> {
  rules: string | string[];
  cells?: string | string[];
  region?: (number | string)[];
}

function regionOf(corners: readonly (number | string)[], place: Place): Box {
  const [x1, y1, x2, y2] = corners.map((corner) => parseLength(corner, place));
  return [Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2)];
}

export function readWaivers(file: string): FiledWaiver[] {
  const { value, placeOf } = readJsonFile(file);
  requireVersion(value, WAIVERS_VERSION, placeOf);
  requireSchema(validators.waivers, value, 'the file', placeOf);

  return (value as { waivers: WrittenWaiver[] }).waivers.map(
    ({ rules, cells, region, top, reason, expires }, index) => {
      const place = placeOf(['waivers', index]);
      if ((cells === undefined) === (region === undefined)) {
        throw new CheckError('a waiver needs either "cells" or "region", and not both.', place);
      }
      return {
        rules: [rules].flat(),
        cells: cells === undefined ? undefined : [cells].flat(),
        region: region && regionOf(region, placeOf(['waivers', index, 'region'])),
        top,
        reason,
        expires: expires === undefined ? undefined : parseDay(expires, placeOf(['waivers', index, 'expires'])),
        file,
        line: place.line,
      };
    },
  );
}
