import { describe, expect, test } from 'vitest';
import { spelledOutFor } from '../../src/app/ask/own-tasks';
import { outcome } from './asking';
import { libraryTasks } from './library';
import { officeMove } from './office-move';
import { otherTables } from './other-tables';

const tasks = await libraryTasks();

const givesValue = (table) => async (requests, value) => {
  const found = await outcome(table, ...requests.split(' / '));
  expect(found.value, found.declined ?? found.change ?? found.text).toEqual(value);
};

describe('of the library’s plan', () => {
  test.each([
    ['how many tasks have we got', 22],
    ['how many are blocked', 3],
    ['number of open tasks?', 20],
    ['count the Print tasks', 3],
    ['how many tasks is Facilities on', 5],
    ['how many tasks left for the fire inspection', 4],
    ['how many things haven’t started', 14],
    ['how many key results do we have', 3],
    ['how many people are working on the fire inspection', 3],
    ['how many dependencies does the fire drill have', 2],
    ['how much work has Events got', 20],
    ['total days of work in the summer tour', 46],
    ['how many days does servicing the van take', 13],
    ['what’s Finance’s total workload', 12],
    ['how much will the book fair cost', 4255],
    ['whats the total cost', 8285],
    ['avg duration of Finance tasks pls', 4],
    ['how long do Finance tasks take on average', 4],
    ['what share of the fire inspection is done', 0.2],
    ['what % of Finance tasks are high urgency', expect.closeTo(1 / 3)],
    ['how many tasks per status', { 'To do': 14, 'In progress': 3, Blocked: 3, Done: 2 }],
    ['when do we start selling early tickets', '2027-03-04'],
    ['when does the van service end?', '2027-04-12'],
    ['can you tell me when the fire drill starts', '2027-02-26'],
    ['when is the marquee hire due', '2027-03-03'],
    ['book fair deadline?', '2027-03-19'],
    ['when will the summer tour be done', '2027-04-20'],
    ['when does the tour kick off', '2027-03-18'],
    ['when does the project end', '2027-04-20'],
    ['when’s our next deadline', '2027-02-28'],
    ['fire drill start date', '2027-02-26'],
    ['wen does the fire dril strat', '2027-02-26'],
    ['how long is the van service', 13],
    ['how long until the book fair', 32],
    ['how many days left before the inspection is due', 13],
    ['days till the fire drill starts', 11],
    ['who’s doing the fire drill', ['Events', 'Facilities']],
    ['who is responsible for the smoke alarms?', ['Facilities']],
    ['owner of task 6', ['Events']],
    ['who has blocked tasks', ['Facilities', 'Print']],
    ['status of the exit signs', 'Blocked'],
    ['where are we with the smoke alarms', 'In progress'],
    ['is the stall layout finished', true],
    ['have we finished the ticket booklets?', false],
    ['smoke alarms done yet?', false],
    ['is the van service outsourced', true],
    ['are all the Finance tasks done', false],
    ['anything overdue?', true],
    ['does Publicity have any blocked tasks', false],
    ['does the fire drill depend on the exit signs', true],
    ['what’s the fire drill waiting on', [expect.stringContaining('exit signs'), expect.stringContaining('insurance')]],
    ['what depends on the van service', 'Check the van stock'],
    ['which key result is the van service part of', 'Summer tour'],
    ['how much does the van service cost', 1100],
    ['who has the most tasks', 'Facilities'],
    ['which team has the least work?', 'Finance'],
    ['who has the most blocked tasks', 'Facilities'],
    ['which key result costs the most', 'Book fair'],
    ['what’s the longest task', 'Sell early tickets'],
    ['which task costs the most', 'Hire the marquee'],
    ['which key result is due first', 'Fire inspection'],
    ['is the book fair on time?', true],
    ['are we going to make the inspection deadline', true],
    ['is the fire inspection on track', false],
    ['is the summer tour running late', false],
    ['how much buffer do we have on the fire inspection', 0],
    ['how late are the smoke alarms', 7],
    ['is Finance overbooked', false],
    ['cheapest outsourced task', 'Order the crêpe stall'],
    ['who has the longest task', 'Events'],
    ['has Editorial finished the stall layout', true],
    ['who’s got the most on their plate', 'Facilities'],
    ['who has the least on', 'Finance'],
    ['what’s the earliest start date', '2027-02-10'],
    ['is Print working on the fire drill', false],
    ['is Events on the fire drill?', true],
    ['the van service finishes when', '2027-04-12'],
    ['which team is meant to be looking after the smoke alarms', ['Facilities']],
    ['how long did we allow for the van service', 13],
    ['do you think we will get the book fair done in time', true],
    ['the Print tasks, how many are blocked?', 1],
    ['Print tasks / how many tasks are blocked', 3],
    ['Print tasks / how many of them are blocked', 1],
    ['Print tasks / what’s the total cost of those', 1370],
  ])('%s', givesValue(tasks));

  test.each([
    ['how many Print tasks are there', [3, 5, 17]],
    ['Print tasks / how many are blocked?', [4, 12, 17]],
    ['Print tasks / how many of these are blocked?', [17]],
    ['search for van / how many are blocked?', [4, 12, 17]],
  ])('the view shows the rows that were counted: %s', async (requests, ids) => {
    expect(await outcome(tasks, ...requests.split(' / '))).toMatchObject({ ids, value: ids.length });
  });

  test.each([
    ['why does the van service start so late', { kind: 'why', name: 'the van service', column: 'Start Date' }],
    ['why are the smoke alarms late?', { kind: 'why', name: 'the smoke alarms' }],
    ['why are we behind', { kind: 'why' }],
    ['who’s overloaded', { kind: 'overbooked' }],
    ['does anyone have too much on their plate', { kind: 'overbooked' }],
    ['odds of hitting the book fair date?', { kind: 'forecast', name: 'the book fair' }],
    ['how likely are we to finish the tour by 1 April', { kind: 'forecast', name: 'the tour', by: '2027-04-01' }],
    ['write me a status report', { kind: 'status' }],
    ['where do things stand?', { kind: 'status' }],
  ])('%s', async (request, question) => {
    expect((await outcome(tasks, request)).reply?.questions).toEqual([question]);
  });

  test.each([
    ['what if the smoke alarms slip by 2 days', '11 Days to complete: 10; 11 Actual Start: 2027-02-13'],
    ['what happens if the van service takes 20 days?', '18 Days to complete: 20'],
    [
      'what if the exit signs finish a day early',
      '11 % Complete: 0.25; 11 Actual Start: 2027-02-13; 12 Days to complete: 4',
    ],
    ['what if we push the inspection back a week', 'Key Results 2 Due Date: 2027-03-07'],
    ['what if the book fair moves to 26 March', 'Key Results 1 Due Date: 2027-03-26'],
    ['if the fire drill takes 3 days longer, are we still ok?', '11 Actual Start: 2027-02-13; 14 Days to complete: 5'],
    [
      'will we still make the book fair if the posters are a week late',
      '2 Actual Start: 2027-02-15; 5 Days to complete: 10',
    ],
    ['what if we delay the fire drill by 2 days', '11 Actual Start: 2027-02-13; 14 Days to complete: 4'],
    ['what if we drop the radio task', '22 deleted'],
  ])('is tried, and not proposed: %s', async (request, tried) => {
    expect(await outcome(tasks, request)).toMatchObject({ tried, reply: { changes: [] } });
  });

  test.each([
    ['who owns the marquee', 'Several rows fit'],
    ['when does the parade start', 'did not understand'],
    ['what share of the work is Print’s', 'did not understand'],
    ['how many tasks do I have', 'who you are'],
    ['can I start the fire drill now?', 'did not understand'],
    ['how many days are left', 'days of work'],
    ['should we delete the fire drill?', 'did not understand'],
    ['who deleted the fire drill', 'did not understand'],
    ['when does the van service inspection start', 'did not understand'],
    ['is the parade on track', 'did not understand'],
  ])('is declined: %s', async (request, message) => {
    expect((await outcome(tasks, request)).declined).toContain(message);
  });
});

describe('of a plan on working days, with phases', () => {
  test.each([
    ['when does the cabling finish', '2027-03-19T17:00'],
    ['when does fit-out start', '2027-03-08T08:00'],
    ['how many days until the painting starts', 21],
    ['how long is the whole project', 21],
    ['what’s the total budget', 20_700],
    ['how many tasks in the fit-out phase', 3],
    ['how many days of work does Tom have', 17],
    ['how much slack does the painting have', 5],
    ['is the cabling on the critical path', true],
    ['who’s on the fit-out', ['Tom Reed', 'Ana Lopez']],
    ['what’s the budget for the fit-out', 17_000],
    ['will we hit the deadline', false],
    ['how many days late are we', 1],
  ])('%s', givesValue(officeMove()));
});

test.each([
  ['negative float', [1, 2, 3, 4, 5, 7, 8]],
  ['predecessors are all done', [1, 2, 4]],
  ['running at any point during March', [1, 2, 3, 4, 5, 6, 7, 8]],
  ['running at any point between 22 and 26 March', [4, 7]],
  ['Tom’s tasks / same but for Ana', [7]],
  ['Tom’s tasks with over 50 hours of effort', [5]],
  ['tasks under preparation', [2, 3]],
])('a filter on that plan: %s', async (requests, ids) => {
  expect((await outcome(officeMove(), ...requests.split(' / '))).ids).toEqual(ids);
});

test.each([
  ['how many tasks do I have', 5],
  ['am I overbooked?', false],
])('for the person who asks: %s', async (request, value) => {
  const person = tasks.book.table('people').rows.find(({ label }) => label === 'Facilities');
  expect((await outcome(tasks, spelledOutFor(person, request))).value).toBe(value);
});

describe('of a table of orders', () => {
  test.each([
    ['how many orders are unpaid', 5],
    ['total amount for the north region', 6000],
    ['average units per order', 14],
    ['which region has the most units', 'North'],
    ['what’s the amount of the oak desks', 4200],
    ['when do the glass cabinets ship', '2027-04-15'],
    ['are the steel lockers paid', true],
    ['how many plants are hardy', 3],
  ])('%s', givesValue(otherTables().orders));
});
