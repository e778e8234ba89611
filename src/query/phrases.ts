import { counted, decimal, describeBox, someOf, withCommas } from '../support/words';
import type { Answer } from './model/answer';
import type { Question } from './question';

const VERBS = {
  intersects: 'intersect',
  encloses: 'enclose',
  within: 'lie within',
  equals: 'equal',
  touches: 'just touch',
};

export function describePlace(at: readonly number[]): string {
  if (at.length > 4)
    return `the polygon ${at.flatMap((x, i) => (i % 2 ? [] : describePlace([x, at[i + 1]]))).join(' ')}`;
  return describeBox(at.length === 2 ? [...at, ...at] : at);
}

/** "met1 shapes at (1, 2)". */
export function describeQuestion(question: Question): string {
  const shapes = `${question.layers.join(', ')} shapes`.trim();
  const place = question.at && describePlace(question.at);
  switch (question.kind) {
    case 'net':
      return `${question.layers.join(', ')} net at ${place}`.trim();
    case 'nearest':
      return `${shapes} nearest to ${place}`;
    case 'join': {
      const verb = question.by === 'distance' ? `lie within ${decimal(question.distance)} µm of` : VERBS[question.by];
      return `${shapes} that ${verb} ${question.other} shapes${place ? ` in ${place}` : ''}`;
    }
    case 'shapes':
      if (!question.at) return `${shapes} in the whole layout`;
      if (question.relation !== 'intersects' || question.at.length > 4) {
        return `${shapes} that ${VERBS[question.relation]} ${place}`;
      }
      return `${shapes} ${question.at.length === 2 ? 'at' : 'in'} ${place}`;
  }
}

/** "3 shapes", "12 pairs, 10 listed", "41 shapes, labelled clk". */
export function describeCount({ kind, count, shapes, pairs, labels }: Answer): string {
  const listed = (shapes ?? pairs)?.length ?? count;
  const highest = labels?.filter(({ path }) => path.length === labels[0].path.length) ?? [];
  return [
    counted(count, kind === 'join' ? 'pair' : 'shape'),
    ...(listed < count ? [`${withCommas(listed)} listed`] : []),
    ...(highest.length > 0 ? [`labelled ${someOf([...new Set(highest.map(({ text }) => text))])}`] : []),
  ].join(', ');
}
