import fc from 'fast-check';
import { JsonBytes } from '../../../src/report/formats/json-bytes';

const decimal = fc.tuple(fc.integer(), fc.nat(7)).map(([digits, places]) => digits / 10 ** places);

test('writes what JSON.stringify does', () => {
  const value = fc.record({
    any: fc.jsonValue({ stringUnit: 'binary' }),
    lengths: fc.array(decimal),
    odd: fc.double(),
    gap: fc.constant(undefined),
  });
  const json = new JsonBytes();
  fc.assert(
    fc.property(value, (data) => {
      json.value(data);
      expect(Buffer.from(json.take()).toString()).toBe(JSON.stringify(data));
    }),
    { numRuns: 500, examples: [[{ any: 'µ'.repeat(100_000), lengths: [-0, 1e-5, 2 ** 31 - 1, 2 ** 31], odd: NaN }]] },
  );
});
