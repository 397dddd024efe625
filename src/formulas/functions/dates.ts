import { date, declare, number, scope } from './declaration';

export const DATE_FUNCTIONS = [
  declare({
    name: 'ToDate',
    help: 'The value as a date. Text must be written like 2027-03-20 or 2027-03-20T08:00.',
    example: ['ToDate("2027-03-20")', '2027-03-20'],
    parameters: [date('value')],
    yields: 'date',
    body: (value) => value,
  }),
  declare({
    name: 'Today',
    help: 'Today’s date. It moves on at midnight.',
    example: ['Today() - Today()', 0],
    parameters: [scope],
    yields: 'date',
    body: ({ today }) => today,
  }),
  declare({
    name: 'Days',
    help: 'A number of days, to add to a date or take from it.',
    example: ['ToDate("2027-03-20") - Days(5)', '2027-03-15'],
    parameters: [number('days')],
    yields: 'days',
    body: (days) => days,
  }),
];
