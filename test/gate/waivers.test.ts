import { join } from 'node:path';
import { tally } from '../../src/gate/counts';
import type { Report, Waiver } from '../../src/gate/model';
import { applyWaivers } from '../../src/gate/waivers/apply';
import { readWaivers } from '../../src/gate/waivers/read';
import { listOf } from '../../src/findings/list';
import { folderWith } from '../support/folder';
import { type Gap, placed, reportOf } from '../report/made-up';

async function waive(reports: Report | Report[], waiver: Partial<Waiver>, alone: Gap[] = []) {
  const all = [reports].flat();
  const checkAlone = async () => listOf(reportOf(alone).violations);
  const examined = all.map((report) => ({ report, checkAlone }));
  await applyWaivers(examined, [{ rules: ['*'], reason: 'Agreed', file: 'w.json', line: 4, ...waiver }], '2026-06-15');
  all.forEach(tally);
  return all.flatMap(({ violations }) => violations.map(({ waived }) => waived !== undefined));
}

describe('a waiver', () => {
  const cells = [placed('sram_1k', 0), placed('bit', 1, 0, 1), placed('bit', 50)];

  test('of a cell covers what the cell has by itself, or a part of that, and nothing more', async () => {
    const own = { within: 1 };
    const report = reportOf(
      [own, { ...own, length: 0.5 }, { ...own, length: 2 }, { ...own, width: 0.05 }, { ...own, x: 7 }, { within: 3 }],
      cells,
    );
    expect(await waive(report, { cells: ['sram_*'] }, [{}])).toEqual([true, true, false, false, false, false]);
    expect(report.counts).toMatchObject({ total: 6, waived: 2, errors: 4 });
    expect(report.waivers).toMatchObject([{ status: 'used', violations: 2 }]);
    expect(report.notes).toEqual([]);
  });

  test.each([{ cells: ['T*'] }, { region: [0, 0, 100, 100] }])(
    'of %j says that it covers the top cell',
    async (waiver) => {
      const report = reportOf([{}]);
      expect(await waive(report, waiver)).toEqual([true]);
      expect(report.notes).toEqual([expect.stringContaining('covers the whole top cell TOP')]);
    },
  );

  test('covers only its rules', async () => {
    expect(await waive(reportOf([{}, { rule: 'm1.width' }]), { rules: ['*.width'], cells: ['TOP'] })).toEqual([
      false,
      true,
    ]);
  });

  test('of a region covers what lies wholly in it', async () => {
    const report = reportOf([{ x: 0.2 }, { x: 0.201 }, { y: -0.001 }, { x: 9 }]);
    expect(await waive(report, { region: [0, 0, 0.3, 1] })).toEqual([true, false, false, false]);
    expect(await waive(reportOf([{}]), { region: [-1e12, -1e12, 1e12, 1e12] })).toEqual([true]);
  });

  test('holds on its last day and no longer', async () => {
    expect(await waive(reportOf([{}]), { cells: ['*'], expires: '2026-06-15' })).toEqual([true]);
    const report = reportOf([{}]);
    expect(await waive(report, { cells: ['*'], expires: '2026-06-14' })).toEqual([false]);
    expect(report.status).toBe('failed');
    expect(report.notes).toEqual([
      'The waiver at w.json:4 (* in *) expired on 2026-06-14. It would cover 1 violation.',
    ]);
  });

  test.each([
    [['m1.width'], 'unused', /unused: it covers no violation/],
    [['m9.width'], 'unused', /unused: the deck has no such rule/],
    [['density'], 'idle', /^$/],
  ])('of %s that covers nothing is %s', async (rules, status, note) => {
    const report = reportOf([{}]);
    await waive(report, { rules, cells: ['A'] });
    expect(report.waivers?.[0].status).toBe(status);
    expect(report.notes.join()).toMatch(note);
  });

  test('that one of several top cells uses is not unused', async () => {
    const reports = ['A', 'B'].map((top) => reportOf([{}], [], top));
    expect(await waive(reports, { region: [0, 0, 5, 5], top: 'B' })).toEqual([false, true]);
    expect(reports.flatMap(({ notes }) => notes)).toEqual([]);
  });
});

describe('a waiver file', () => {
  const read = (content: string | object) => readWaivers(join(folderWith({ 'w.json': content }), 'w.json'));
  const good = { rules: ['m1.*'], cells: ['A'], reason: 'Agreed' };

  test('is read as people write it', () => {
    const text = `\ufeff{ "version": 1, "waivers": [\r\n// A pad\r\n{ "rules": "m1.*", "region": [5, "140nm", 1, 0], "reason": "Größe", },] }`;
    expect(read(text)).toMatchObject([{ rules: ['m1.*'], region: [1, 0, 5, 0.14], reason: 'Größe', line: 3 }]);
  });

  test.each([
    [{ reason: undefined }, /w.json:4:5: a waiver needs "reason"/],
    [{ reason: '  ' }, /"reason" must be text that is not empty/],
    [{ cells: undefined }, /either "cells" or "region"/],
    [{ region: [0, 0, 1, 1] }, /either "cells" or "region"/],
    [{ cells: [] }, /"cells" needs at least 1 entry/],
    [{ expire: '2030-01-01' }, /Did you mean "expires"/],
    [{ expires: '01/02/2030' }, /YYYY-MM-DD/],
    [{ expires: '01.02.2030' }, /can mean 2030-02-01 or 2030-01-02/],
    [{ expires: '30/06/30' }, /YYYY-MM-DD/],
    [{ expires: 'soon' }, /YYYY-MM-DD/],
    [{ expires: '2030-02-30' }, /there is no day 2030-02-30/],
    [{ cells: undefined, region: [0, 0, '1,5', 1] }, /decimal comma/],
  ])('with %j is refused', (change, message) => {
    expect(() => read({ version: 1, waivers: [{ ...good, ...change }] })).toThrow(message);
  });

  test.each([
    '2030-06-30',
    '2030/6/30',
    '2030.06.30',
    '20300630',
    '30.06.2030',
    '6/30/2030',
    '30-6-2030',
    '30 Jun 2030',
    'June 30th, 2030',
    '30-JUN-2030',
    'Sun, 30 June 2030',
    '2030-06-30T12:00:00Z',
    '2030年6月30日',
    ' 2030-06-30 ',
  ])('takes %s as one day', (expires) => {
    expect(read({ version: 1, waivers: [{ ...good, expires }] })[0].expires).toBe('2030-06-30');
  });

  test('must have a version that is known', () => {
    expect(() => read({ waivers: [good] })).toThrow(/needs "version"/);
    expect(() => read({ version: 2, things: [] })).toThrow(/version 2.*Update sweepdrc/);
    expect(() => read([good])).toThrow(/must be a waiver file, not a list/);
  });
});
