import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createColumn } from '../../src/plan/structure/columns';
import { cells, launchBook } from '../plans';

test('the recipes in the manual work', () => {
  const table = /^\| To get.*?\n\n/ms.exec(readFileSync('docs/formulas.md', 'utf8'))[0];
  const values = [...table.matchAll(/`(.+)`/g)].map(([, formula]) => {
    const book = launchBook();
    createColumn(book.values, { name: 'Day rate', type: 'number', formula: '100' });
    createColumn(book.requireTable('Tasks'), { name: 'Own', type: 'formula', formula });
    return cells(book, 'Own');
  });
  expect(values).toEqual([
    [27, 30, 32, 29],
    [300, 200, 100, 400],
    [true, false, false, true],
    [['Build'], ['Ship'], [], []],
    [10, 10, 10, 10],
    [3, 5, 6, 10],
  ]);
});
