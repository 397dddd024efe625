import { describe, expect, test } from 'vitest';
import { outcome } from './asking';
import { libraryTasks } from './library';
import { officeMove } from './office-move';
import { otherTables } from './other-tables';

const tasks = await libraryTasks();

/** A new row's id is left out, since each undone one uses an id up. */
const proposes = (table) => async (requests, expected) => {
  const { nextRowId } = table;
  const { change, declined, text } = await outcome(table, ...requests.split(' / '));
  expect(change?.replaceAll(new RegExp(`(?<=^|; |Orders |\\+ )${nextRowId}\\b`, 'g'), 'new'), declined ?? text).toBe(
    expected,
  );
};

describe('in the library’s plan', () => {
  test.each([
    ['smoke alarms are done', '11 Status: Done'],
    ['we finished the ticket booklets', '3 Status: Done'],
    ['mark the posters complete', '5 Status: Done'],
    ['please close task 2', '2 Status: Done'],
    ['block task 5', '5 Status: Blocked'],
    ['the exit signs aren’t blocked any more', '12 Status: In progress'],
    ['van service has started', '18 Status: In progress'],
    ['all the Print tasks are done', '3 Status: Done; 5 Status: Done; 17 Status: Done'],
    ['set tasks 5 and 6 to blocked', '5 Status: Blocked; 6 Status: Blocked'],
    ['smoke alarms are half done', '11 % Complete: 0.5'],
    ['ticket booklets are 75% complete', '3 % Complete: 0.75'],
    ['we are about 40% through the smoke alarms', '11 % Complete: 0.4'],
    ['Facilities just wrapped up the smoke alarms', '11 Status: Done'],
    ['van service 9 days', '18 Days to complete: 9'],
    ['van service +2d', '18 Days to complete: 15'],
    ['double the van service', '18 Days to complete: 26'],
    ['van service to Print', '18 Assignee: Print'],
    ['the van service will take 9 days after all', '18 Days to complete: 9'],
    ['the van service should be called MOT', '18 Task: MOT'],
    ['book fair due 26 March', 'Key Results 1 Due Date: 2027-03-26'],
    ['the van service is now 10 days', '18 Days to complete: 10'],
    ['fire drill will only take 1 day', '14 Days to complete: 1'],
    ['the posters need 2 more days', '5 Days to complete: 5'],
    ['van service slipped a week', '18 Days to complete: 20'],
    ['make the van service 2 days shorter', '18 Days to complete: 11'],
    ['change the duration of the fire drill to 4 days', '14 Days to complete: 4'],
    ['cut the van service to 8 days', '18 Days to complete: 8'],
    ['bump the van service from 13 to 15 days', '18 Days to complete: 15'],
    ['set the cost of the posters to 400', '5 Cost: 400'],
    ['the posters cost 350 now', '5 Cost: 350'],
    ['increase the cost of the van service by 10%', '18 Cost: 1210'],
    ['make the radio task high urgency', '22 Urgency: High'],
    ['clear the target date on the route leaflets', '17 Target date:'],
    ['the posters are due on 5 March', '5 Target date: 2027-03-05'],
    ['give the van service to Facilities', '18 Assignee: Facilities'],
    ['can you put Finance on the posters too?', '5 Assignee: Print + Finance'],
    ['assign the crepe stall to Events and Finance', '8 Assignee: Events + Finance'],
    ['Publicity will take the radio task', '22 Assignee: Publicity'],
    ['take Events off the fire drill', '14 Assignee: Facilities'],
    ['unassign the posters', '5 Assignee:'],
    ['assign task 22 to Dana', '22 Assignee: Dana; People 7 Name: Dana'],
    ['move Events’ fire inspection tasks to Print', '14 Assignee: Facilities + Print'],
    ['the radio task can’t start until the route leaflets are done', '22 Dependent on: 21 + 17'],
    ['make the posters wait for the ticket booklets as well', '5 Dependent on: 2 + 3'],
    ['the insurance papers have to be done before the exit signs', '12 Dependent on: 11 + 13'],
    ['fire drill doesn’t depend on the insurance papers', '14 Dependent on: 12'],
    ['remove the link between the fire drill and the exit signs', '14 Dependent on: 13'],
    ['rename task 22 to Call the radio station', '22 Task: Call the radio station'],
    ['get rid of the radio task', '22 deleted'],
    ['push the book fair back by 2 weeks', 'Key Results 1 Due Date: 2027-04-02'],
    ['the inspection has moved to 5 March', 'Key Results 2 Due Date: 2027-03-05'],
    ['change the tour deadline to May 1st', 'Key Results 3 Due Date: 2027-05-01'],
    ['bring the tour forward by 3 days', 'Key Results 3 Due Date: 2027-04-17'],
    ['the tour is slipping a week', 'Key Results 3 Due Date: 2027-04-27'],
    [
      'move all due dates back a day',
      'Key Results 1 Due Date: 2027-03-20; Key Results 2 Due Date: 2027-03-01; Key Results 3 Due Date: 2027-04-21',
    ],
    ['delay the book fair a month', 'Key Results 1 Due Date: 2027-04-19'],
    ['the book fair is now due 26 March', 'Key Results 1 Due Date: 2027-03-26'],
    [
      'colour the overdue tasks red',
      'Make the rows of Tasks red where [Target date] < Today() AND Status != "Done" AND [% Complete] < 1.',
    ],
    ['Print tasks / mark those that are blocked as done', '17 Status: Done'],
    ['Print tasks / unblock the exit signs', '12 Status: In progress'],
    ['mark the posters done and give the van service to Print', '5 Status: Done; 18 Assignee: Print'],
    [
      'add a task Thank the volunteers after task 9, 2 days, Events',
      'new Task: Thank the volunteers; new Key Result: Book fair; new Days to complete: 2; new Dependent on: 9; new Assignee: Events',
    ],
    [
      'create a 3-day task called "Order 5 new shelves" for Facilities in the summer tour',
      'new Task: Order 5 new shelves; new Key Result: Summer tour; new Days to complete: 3; new Assignee: Facilities',
    ],
    [
      'new task for the inspection: Test the sprinklers, before the fire drill',
      '14 Dependent on: 12 + 13 + new; new Task: Test the sprinklers; new Key Result: Fire inspection',
    ],
  ])('%s', proposes(tasks));

  test.each([
    ['add a key result Winter market, due 30 June', /^Key Results \d+ Key Result: Winter market; .* 2027-06-30$/],
    ['rename the summer tour to "Road trip"', /Key Results 3 Key Result: Road trip$/],
    ['add a milestone Open day on 1 June', /Key Result: Open day; .* 2027-06-01$/],
    ['Dana is joining us, put her on the people list', /^People \d+ Name: Dana$/],
    ['delete the summer tour key result', /^Key Results 3 deleted/],
    ['add Dana to the team', /^People \d+ Name: Dana$/],
    ['add a person called Sam Okoro', /^People \d+ Name: Sam Okoro$/],
  ])('%s', async (request, change) => expect((await outcome(tasks, request)).change).toMatch(change));

  test.each([
    ['add a checkbox column called Approved', { op: 'addColumn', name: 'Approved', type: 'checkbox' }],
    ['delete the urgency column', { op: 'deleteColumn', column: 'Urgency' }],
    ['rename the cost column to Price', { op: 'rename', column: 'Cost', to: 'Price' }],
  ])('%s', async (request, change) => expect((await outcome(tasks, request)).reply.changes).toMatchObject([change]));

  test.each([
    ['push the posters back a week', 'count back from their due date'],
    ['move the fair to April', 'Say which day'],
    ['move the deadline to 1 May', 'which key result'],
    ['mark the book fair as done', 'is a key result'],
    ['the radio task can’t start until the book fair is done', 'is a key result'],
    ['delete the marquee task', 'Several rows fit'],
    ['the posters will be done', 'did not understand'],
    ['add a task Sweep up after the parade', 'Put the name in quotes'],
    ['link task 5 to task 7', 'cannot make that change'],
    ['assign the posters to Events or Finance', 'cannot make that change'],
    ['make the posters wait for task 3 instead', 'did not understand'],
    ['the posters are done by Print', 'did not understand'],
    ['mark it as done', 'cannot make that change'],
    ['delete tasks', 'cannot make that change'],
    ['don’t delete the radio task', 'did not understand'],
    ['the van service is not 40% there', 'did not understand'],
    ['the book fair key result is off', 'did not understand'],
    ['set the progress of the van service to 1', 'cannot make that change'],
  ])('is declined: %s', async (request, message) => {
    expect((await outcome(tasks, request)).declined).toContain(message);
  });

  test.each([
    'the smoke alarms are done?',
    'status is done',
    'Print tasks that are done',
    'remove the done tasks',
    'drop Print',
    'finished tasks',
    'add the fire inspection',
    'highlight the blocked tasks',
    'remove the cost column',
  ])('is no change: %s', async (request) => expect((await outcome(tasks, request)).reply.changes).toEqual([]));
});

describe('in a plan that runs forward on working days', () => {
  test.each([
    ['move the painting to 15 March', '6 Constraint: Start no earlier than; 6 Constraint Date: 2027-03-15'],
    ['push the desks back 5 days', '7 Constraint: Start no earlier than; 7 Constraint Date: 2027-03-29'],
    ['give the cabling another week', '5 Days to complete: 15'],
    ['set the budget for the desks to 6,500', '7 Budget: 6500'],
    ['set the notes on the lease to Waiting for the agent', '2 Notes: Waiting for the agent'],
    ['reassign the painting from Tom to Ana', '6 Assignee: Ana Lopez'],
    ['Tom is off the painting', '6 Assignee:'],
    ['painting is actually 6 days', '6 Days to complete: 6'],
    ['move the deadline to 2 April', 'Key Results 1 Due Date: 2027-04-02'],
  ])('%s', proposes(officeMove()));

  test('counting back, a task has no one date to move', async () => {
    expect((await outcome(officeMove('backward'), 'push the desks back 2 days')).declined).toContain('count back');
  });
});

describe('in a table of orders', () => {
  test.each([
    ['mark the oak chairs as paid', 'Orders 3 Paid: true'],
    ['delete the cancelled orders', 'Orders 5 deleted'],
    ['set the region of the glass cabinets to West', 'Orders 7 Region: West'],
    ['move the ship date of the oak desks back 3 days', 'Orders 1 Ship date: 2027-02-25'],
    ['add an order Birch stools, amount 300', 'Orders new Order: Birch stools; Orders new Amount: 300'],
  ])('%s', proposes(otherTables().orders));
});
