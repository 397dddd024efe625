import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toPlain } from '../../src/formulas/values/lists';
import { runEdits } from '../../src/plan/edits/run';
import { evaluate } from '../../src/tables/inspecting/evaluate';
import { toJson } from '../../src/tables/text/cell-json';
import { cells, makeBook } from '../plans';

const RUNS = Number(process.env.RUNS ?? 150);
const day = (number) => new Date(Date.UTC(2027, 0, 1 + number)).toISOString().slice(0, 10);
const orBlank = (values) => fc.option(values, { freq: 8 });
const row = fc.record({
  From: orBlank(fc.nat(90).map(day)),
  To: orBlank(fc.nat(90).map(day)),
  Size: orBlank(fc.integer({ min: -4, max: 8 }).map((halves) => halves / 2)),
  Kind: orBlank(fc.constantFrom('a', 'A', 'b')),
  Assignee: fc.subarray(['North', 'South'], { maxLength: 2 }),
});
const FULL = { From: day(1), To: day(2), Size: 1, Kind: 'a', Assignee: ['North'] };
const rows = fc.array(row, { minLength: 30, maxLength: 90, size: 'max' });
const bookOf = (given) => makeBook({ Tasks: [FULL, ...given].map((cells_, i) => ({ Task: `T${i % 40}`, ...cells_ })) });

const sign = fc.constantFrom('<', '<=', '>', '>=');
const pair = fc.constantFrom(
  ['From', 'To'],
  ['To', 'From'],
  ['From', 'From'],
  ['Size', 'Size'],
  ['[Row ID]', '[Row ID]'],
);
const range = fc
  .tuple(pair, sign, fc.constantFrom('', ' + 1'), fc.boolean())
  .map(([[item, own], operator, more, isTurned]) =>
    isTurned ? `thisRow.${own} ${operator} ${item}${more}` : `${item} ${operator} thisRow.${own}${more}`,
  );
const condition = fc.oneof(
  range,
  fc.constantFrom(
    'Month(From) = Month(thisRow.From)',
    'Abs(Size) = thisRow.Size',
    'Lower(Kind) = thisRow.Kind',
    'Kind = thisRow.Kind',
    'Assignee = thisRow.Assignee',
    'Assignee.First() = thisRow.Assignee.Last()',
    'Assignee.Contains(thisRow.Assignee)',
    'If(Size > 1, From, Size) = thisRow.From',
    'Kind != "b"',
    'CurrentValue != thisRow',
    'Task != thisRow.Task',
    'Kind != thisRow.Kind',
    'Size + thisRow.Size > 1',
  ),
);
const USES = [
  'LIST.CountIf(TEST)',
  'LIST.Any(TEST)',
  'LIST.SumIf(TEST, Size)',
  'LIST.SumIf(TEST, Size * thisRow.Size)',
  'LIST.AverageIf(TEST, Size)',
  'LIST.Filter(TEST).[Row ID]',
  'LIST.Filter(TEST).First().[Row ID]',
  'LIST.Filter(TEST).Last().[Row ID]',
  'LIST.Filter(TEST).To.Max()',
  'LIST.Filter(TEST).Size.Min(0)',
  'LIST.Filter(Size != 2).Filter(TEST).Count()',
];
const byConditions = fc
  .tuple(fc.constantFrom(...USES), fc.array(condition, { minLength: 1, maxLength: 4 }))
  .map(([use, tests]) => use.replace('TEST', tests.join(' AND ')));
const criterion = fc.oneof(
  fc.tuple(pair, sign).map(([[item, own], operator]) => `LIST.${item}, "${operator}" & ${own}`),
  fc.constantFrom(
    'LIST.Kind, Kind',
    'LIST.Kind, "<>b"',
    'LIST.Task, "<>" & Task',
    'LIST.Size, "<>" & Size',
    'LIST.Assignee, "North"',
  ),
);
const byCriteria = fc
  .tuple(
    fc.constantFrom(
      'CountIfs(',
      'SumIfs(LIST.Size, ',
      'MaxIfs(LIST.To, ',
      'MinIfs(LIST.Size, ',
      'Collect(LIST.[Row ID], ',
    ),
    fc.array(criterion, { minLength: 1, maxLength: 3 }),
  )
  .map(([call, criteria]) => `${call}${criteria.join(', ')})`);

const factor = fc.oneof(
  fc.tuple(pair, sign).map(([[item, own], operator]) => `(Tasks.${item} ${operator} thisRow.${own})`),
  fc.constantFrom('(Tasks.Kind = thisRow.Kind)', '--(Tasks.Task != thisRow.Task)', '(Tasks.Size > 1)', 'Tasks.Size'),
);
/** A second amount keeps an index from serving it. */
const byProduct = fc
  .tuple(fc.array(factor, { minLength: 2, maxLength: 4 }), fc.constantFrom(' * ', ', '))
  .map(([factors, between]) => `SumProduct(ONES${factors.join(between)})`);

/** No index serves a list that is not the table itself. */
const asWritten = (book, formula) =>
  book
    .table('tasks')
    .rows.map((task) =>
      toJson(
        toPlain(
          evaluate(
            book,
            formula
              .replaceAll('LIST', 'Tasks.Slice(1)')
              .replace('ONES', 'Tasks.[Row ID] / Tasks.[Row ID], Tasks.[Row ID] ^ 0, '),
            task,
          ),
        ),
      ),
    );

test('indexed keys and ranges give what a pass over the rows gives, before and after an edit', () => {
  const property = fc.property(
    rows,
    fc.oneof(byConditions, byConditions, byCriteria, byProduct),
    row,
    fc.nat(29),
    (given, formula, edit, at) => {
      const book = bookOf(given);
      runEdits(book, [
        {
          op: 'addColumn',
          table: 'Tasks',
          name: 'Result',
          formula: formula.replaceAll('LIST', 'Tasks').replace('ONES', ''),
        },
      ]);
      const results = () => book.table('tasks').rows.map((task) => toJson(task.table.columnNamed('Result').get(task)));
      expect(results()).toEqual(asWritten(book, formula));
      runEdits(book, [
        { op: 'set', table: 'Tasks', row: at + 1, cells: edit },
        { op: 'move', table: 'Tasks', rows: [at + 2] },
      ]);
      expect(results()).toEqual(asWritten(book, formula));
    },
  );
  fc.assert(property, { numRuns: RUNS, seed: Number(process.env.SEED ?? 1), endOnFailure: true });
});

const SIZE = 8000;
const OVERLAPS = 'From < thisRow.To AND thisRow.From < To';

test.each([
  [`Tasks.CountIf(${OVERLAPS})`, 50],
  [`Tasks.Filter(And(${OVERLAPS}, [Row ID] != thisRow.[Row ID])).Count()`, 49],
  [`Tasks.Filter(Assignee.Contains(thisRow.Assignee) AND ${OVERLAPS}).Task.Count()`, 25],
  [`Tasks.CountIf(Assignee = thisRow.Assignee AND ${OVERLAPS} AND CurrentValue != thisRow)`, 24],
  ['SUMPRODUCT((Tasks[From] < [@To]) * (Tasks[To] > [@From]))', 50],
  ['SUMPRODUCT(--(Tasks[From] < [@To]), --(Tasks[To] > [@From]), Tasks[Size])', 50],
  ['Tasks.Filter(From < thisRow.To).Filter(To > thisRow.From).Size.Sum()', 50],
  ['Tasks.SumIf(Year(From) = Year(thisRow.From) AND Month(From) = Month(thisRow.From), Size)', 290],
  [
    'COUNTIFS(Tasks[From], "<" & [@To], Tasks[To], ">" & [@From], Tasks[Assignee], [@Assignee], Tasks[Task], "<>" & [@Task])',
    24,
  ],
])('%s stays within the limit of steps in a long table', (formula, value) => {
  const Tasks = Array.from({ length: SIZE }, (_, i) => {
    const from = Math.floor(i / 10);
    return { Task: `T${i}`, From: day(from), To: day(from + 3), Size: 1, Assignee: i % 2 ? 'North' : 'South' };
  });
  const book = makeBook({ Tasks });
  runEdits(book, [{ op: 'addColumn', table: 'Tasks', name: 'Result', formula }]);
  const results = cells(book, 'Result');
  expect([results[SIZE / 2], results.every((result) => typeof result === 'number')]).toEqual([value, true]);
});
