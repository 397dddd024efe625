import { expect, test } from 'vitest';
import { outcome } from './asking';
import { libraryTasks } from './library';

const tasks = await libraryTasks();

test.each([
  ['my boss is on the phone, show the blocked tasks', { ids: [4, 12, 17] }],
  ['for the trustees I need the Print tasks', { ids: [3, 5, 17] }],
  ['how many are blocked? I forget', { value: 3 }],
  ['the van service - how long is it?', { value: 13 }],
  ['the committee decided that the posters are due on 5 March', { change: '5 Target date: 2027-03-05' }],
  ['the smoke alarms are done, please update the plan', { change: '11 Status: Done' }],
  ['nobody listens to the radio, so delete it', { change: '22 deleted' }],
])('chatter and reasons are passed over: %s', async (request, expected) => {
  expect(await outcome(tasks, request)).toMatchObject(expected);
});

test('the reply says which words were passed over', async () => {
  const { reply } = await outcome(tasks, 'umm, blocked tasks, I am in a hurry');
  expect(reply.explanation).toContain('Passed over “umm” and “I am in a hurry”.');
});

test.each([
  'if my boss agrees, delete the radio task',
  'delete the radio task, but I am not sure',
  'blocked tasks, important ones',
  'blocked tasks, we want them from Berlin',
  'the smoke alarms are done, would my boss agree?',
  'blocked tasks, please update the status',
  'the posters clash with the van service, delete it',
])('words that could matter are not: %s', async (request) => {
  expect(await outcome(tasks, request)).toHaveProperty('declined');
});
