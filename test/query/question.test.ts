import { parseQuestion, parseQuestionLine } from '../../src/query/question';
import { describeBox } from '../../src/support/words';

const parse = (line: string) => parseQuestion(parseQuestionLine(line) ?? {});

test.each([
  'layer met1 window -1,2,3,4.5',
  '--layer=met1 --window=-1,2,3,4.5',
  '--window "3,4.5,-1,2" --layer met1  # corners in either order',
  'LAYER met1\tWINDOW -1 2 3 4.5\r',
  'layer met1 window [-1, 2, 3, 4.5]',
  'layer met1 window (-1,2;3,4.5)',
  'window -1000nm, 2 µm, 3 um, 0.0045mm layer met1',
])('reads %j', (line) => {
  expect(parse(line)).toMatchObject({ kind: 'shapes', relation: 'intersects', layers: ['met1'], at: [-1, 2, 3, 4.5] });
});

test('reads the other options', () => {
  expect(parse('nearest 1,2 -k 3 layer a layer b,c')).toMatchObject({ kind: 'nearest', k: 3, layers: ['a', 'b', 'c'] });
  expect(parse('layer a join b distance 140 nm count')).toMatchObject({
    by: 'distance',
    distance: 0.14,
    countOnly: true,
  });
  expect(parse('touches 0,0 1,0 0,1 limit 5')).toMatchObject({ relation: 'touches', at: [0, 0, 1, 0, 0, 1], limit: 5 });
  expect([parseQuestionLine('  '), parseQuestionLine('# a note')]).toEqual([undefined, undefined]);
});

test.each([
  ['layer a', 'There is no question'],
  ['point 1,5,2,5', '--point takes X,Y in micrometres, with decimal points'],
  ['point 1,', '"" is not a length'],
  ['window 1,2,3,x', '"x" is not a length'],
  ['point 1,2 window 0,0,1,1', 'two questions'],
  ['point 1,2 point 3,4', 'given twice'],
  ['point', 'needs a value'],
  ['piont 1,2', 'Did you mean point?'],
  ['point 1,2 k 3', '--k goes with --nearest'],
  ['nearest 1,2 k 0', 'whole number from 1 up'],
  ['within 0,0,0,5', 'with area'],
  ['within 0,0,1,1,2', 'a box X1,Y1,X2,Y2 or a polygon'],
  ['join b', 'A join takes two layers'],
  ['layer a join b by near', '--by takes one of'],
  ['layer a join b by distance', 'go together'],
  ['layer a join b distance -1', 'cannot be negative'],
  ['layer a join b point 1,2', 'Use --window'],
])('refuses %j', (line, message) => expect(() => parse(line)).toThrow(message));

test.each([[[-1.5, 2, 3, 4]], [[1, -2, 1, -2]]])('the place %j is taken as reports print it', (box) => {
  expect(parseQuestion({ window: describeBox(box) })).toMatchObject({ at: box });
  expect(parseQuestion({ window: `At ${describeBox(box)} in TOP/INV2` })).toMatchObject({ at: box });
  expect(parseQuestion(parseQuestionLine(`window ${describeBox(box)} count`) ?? {})).toMatchObject({ at: box });
});
