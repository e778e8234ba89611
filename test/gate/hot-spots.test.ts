import { findHotSpots } from '../../src/findings/places/hot-spots';
import { JudgedList } from '../../src/gate/judged-list';

const at = (x: number, y: number, more = {}) => ({ bbox: [x - 0.1, y - 0.1, x + 0.1, y + 0.1], ...more });
const row = (count: number, x: number, y: number, more = {}) =>
  Array.from({ length: count }, (_, i) => at(x + i, y, more));
function hotSpotsOf(violations: object[]) {
  const list = JudgedList.of(violations);
  return findHotSpots(list, list.indicesOf('errors', 'warnings'), { dbu: 0.001, bbox: [0, 0, 120, 100] });
}

test('names the fullest windows first, and no violation twice', () => {
  expect(hotSpotsOf([...row(3, 20, 20), at(50, 50), ...row(11, 70, 80)])).toEqual([
    { bbox: [70, 75, 80, 85], violations: 11 },
    { bbox: [15, 15, 25, 25], violations: 3 },
  ]);
});

test('finds a window that has no violation at its centre', () => {
  expect(hotSpotsOf([at(10, 10), at(19, 19)])).toEqual([{ bbox: [10, 10, 20, 20], violations: 2 }]);
});

test('has none where violations lie apart, are waived or are known', () => {
  expect(hotSpotsOf([])).toBeUndefined();
  expect(hotSpotsOf([at(10, 10), at(50, 50)])).toBeUndefined();
  expect(
    hotSpotsOf([...row(5, 0, 0, { waived: { reason: 'ok' } }), ...row(5, 0, 0, { state: 'known' })]),
  ).toBeUndefined();
});

test('finds a crowd among many, and names five at most', () => {
  const even = Array.from({ length: 10_000 }, (_, i) => at(i % 100, Math.floor(i / 100)));
  const spots = hotSpotsOf([...even, ...Array(50).fill(at(33, 44))]);
  expect(spots?.map(({ violations }) => violations)).toEqual([171, 121, 121, 121, 121]);
});
