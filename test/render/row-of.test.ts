import { expect, test } from 'vitest';
import { rowOf } from '../../lib/render/helpers/row-of.js';

test('an object that does not descend from Object is a record too', () => {
  const base = Object.create(null, { title: { get: () => 'Inherited' } });
  const data = Object.assign(Object.create(base), { uid: 7 });
  expect(rowOf(data)).toEqual({ uid: 7, title: 'Inherited' });
});
