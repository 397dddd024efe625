import { expect, test } from 'vitest';
import { openSheet } from '../open-sheet';

test('an id that is used twice names the last task, and the report says so', async () => {
  const chart = 'gantt\nDig :a, 2027-03-01, 1d\nSow :a, 2027-03-02, 2d\nWater :after a, 1d';
  const { column, report } = await openSheet(chart, {}, 'beds.mmd');
  expect(column('Dependent on')).toEqual([[], [], [2]]);
  expect(report.join()).toMatch(/The id "a" is used again further down.*1 "Dig"/);
});
