import type { PlanDocument } from '../tables/document';
import { snapshot } from '../tables/snapshot';
import type { WallDate } from '../time/date';
import { bookFromRows } from './from-rows';
import { STATUS } from './keys';
import { nameDocument } from './name';

const { toDo, inProgress, blocked, done } = STATUS;

type SampleTask = readonly [name: string, days: number | null, after: number[], assignee: string, status: string];

const SHOP: readonly SampleTask[] = [
  ['Sign the lease', 3, [], 'Owners', done],
  ['Draw the floor plan', 5, [1], 'Design', inProgress],
  ['Get the building permit', 10, [2], 'Owners', toDo],
  ['Order the ovens', 14, [1], 'Kitchen', inProgress],
  ['Fit out the shop', 12, [3], 'Builders', toDo],
  ['Install the ovens', 3, [4, 5], 'Builders', toDo],
  ['Pass the food inspection', 2, [6], 'Kitchen', toDo],
  ['Open the doors', null, [7], 'Owners', toDo],
];
const MENU: readonly SampleTask[] = [
  ['Choose a flour supplier', 4, [], 'Kitchen', blocked],
  ['Test the recipes', 9, [9], 'Kitchen', toDo],
  ['Set the prices', 2, [10], 'Owners', toDo],
  ['Print the menus', 4, [11], 'Design', toDo],
];
const PARTY: readonly SampleTask[] = [
  ['Draw up the guest list', 3, [], 'Owners', toDo],
  ['Design the invitations', 5, [], 'Design', toDo],
  ['Send the invitations', 10, [13, 14], 'Design', toDo],
  ['Bake for the party', 2, [15], 'Kitchen', toDo],
];

/** The plan that a newcomer sees first. Its dates are set around today. */
export function samplePlan(today: WallDate): PlanDocument {
  const inDays = (days: number): string => String(today.plusDays(days));
  const goals = [
    ['Shop opens', inDays(31), SHOP],
    ['Menu is ready', inDays(17), MENU],
    ['Opening party', inDays(38), PARTY],
  ] as const;
  const tasks = goals.flatMap(([goal, , list]) =>
    list.map(([name, days, after, assignee, status]) => ({
      Task: name,
      'Key Result': goal,
      'Days to complete': days,
      'Dependent on': after,
      'Target date': name === 'Get the building permit' ? inDays(10) : null,
      Assignee: assignee,
      Status: status,
    })),
  );
  const keyResults = goals.map(([goal, due]) => ({ 'Key Result': goal, 'Due Date': due }));
  const document = snapshot(bookFromRows({ 'Key Results': keyResults, Tasks: tasks }));
  nameDocument(document, 'Open a bakery');
  return document;
}
