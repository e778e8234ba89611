import { join } from 'node:path';
import { tally } from '../../src/gate/counts';
import type { Report, Waiver } from '../../src/gate/model';
import { applyWaivers } from '../../src/gate/waivers/apply';
import { readWaivers } from '../../src/gate/waivers/read';
import { folderWith } from '../support/folder';
import { placed, reportOf } from '../report/made-up';

function waive(reports: Report | Report[], waiver: Partial<Waiver>) {
  const all = [reports].flat();
  applyWaivers(all, [{ rules: ['*'], reason: 'Agreed', file: 'w.json', line: 4, ...waiver }], '2026-06-15');
  all.forEach(tally);
  return all.flatMap(({ violations }) => violations.map(({ waived }) => waived !== undefined));
}

describe('a waiver', () => {
  const cells = [placed('sram_1k', 0), placed('bit', 1, 0, 1), placed('bit', 50)];

  test('of a cell covers it and what lies in it, but no wire over it', () => {
    const overIt = { sides: [2, 0].map((placement) => ({ layer: '1/0', cell: '', placement })) };
    const report = reportOf([{ within: 1 }, { within: 2 }, { within: 3 }, overIt, { ...overIt, within: 2 }], cells);
    expect(waive(report, { cells: ['sram_*'] })).toEqual([true, true, false, false, false]);
    expect(report.counts).toMatchObject({ total: 5, waived: 2, errors: 3 });
    expect(report.waivers).toMatchObject([{ status: 'used', violations: 2 }]);
    expect(report.notes).toEqual([]);
  });

  test('covers only its rules', () => {
    expect(waive(reportOf([{}, { rule: 'm1.width' }]), { rules: ['*.width'], cells: ['TOP'] })).toEqual([false, true]);
  });

  test('of a region covers what lies wholly in it', () => {
    const report = reportOf([{ x: 0.2 }, { x: 0.201 }, { y: -0.001 }, { x: 9 }]);
    expect(waive(report, { region: [0, 0, 0.3, 1] })).toEqual([true, false, false, false]);
    expect(waive(reportOf([{}]), { region: [-1e12, -1e12, 1e12, 1e12] })).toEqual([true]);
  });

  test('holds on its last day and no longer', () => {
    expect(waive(reportOf([{}]), { cells: ['*'], expires: '2026-06-15' })).toEqual([true]);
    const report = reportOf([{}]);
    expect(waive(report, { cells: ['*'], expires: '2026-06-14' })).toEqual([false]);
    expect(report.status).toBe('failed');
    expect(report.notes).toEqual([
      'The waiver at w.json:4 (* in *) expired on 2026-06-14. It would cover 1 violation.',
    ]);
  });

  test.each([
    [['m1.width'], 'unused', /unused: it covers no violation/],
    [['m9.width'], 'unused', /unused: the deck has no such rule/],
    [['density'], 'idle', /^$/],
  ])('of %s that covers nothing is %s', (rules, status, note) => {
    const report = reportOf([{}]);
    waive(report, { rules, cells: ['*'] });
    expect(report.waivers?.[0].status).toBe(status);
    expect(report.notes.join()).toMatch(note);
  });

  test('that one of several top cells uses is not unused', () => {
    const reports = ['A', 'B'].map((top) => reportOf([{}], [], top));
    expect(waive(reports, { region: [0, 0, 5, 5], top: 'B' })).toEqual([false, true]);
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
    [{ expires: '2030-02-30' }, /there is no day 2030-02-30/],
    [{ cells: undefined, region: [0, 0, '1,5', 1] }, /decimal comma/],
  ])('with %j is refused', (change, message) => {
    expect(() => read({ version: 1, waivers: [{ ...good, ...change }] })).toThrow(message);
  });

  test('must have a version that is known', () => {
    expect(() => read({ waivers: [good] })).toThrow(/needs "version"/);
    expect(() => read({ version: 2, things: [] })).toThrow(/version 2.*Update sweepdrc/);
    expect(() => read([good])).toThrow(/must be a waiver file, not a list/);
  });
});
