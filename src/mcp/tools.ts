// The tools that an assistant is offered. Those for questions, changes and edits come from their declarations, so a
// new kind of any of them is offered too.
import { makeChanges } from '../ai/changes/proposal';
import { CHANGE } from '../ai/changes/kinds';
import { described, kindsOf } from '../ai/fields';
import type { Fields } from '../ai/fields';
import { Finder } from '../ai/names/finder';
import { answerTo, QUESTION_KINDS } from '../ai/questions/kinds';
import type { Question } from '../ai/questions/kinds';
import { checkEdits } from '../plan/edits/check';
import { listOf } from '../plan/edits/declaration';
import type { Edit } from '../plan/edits/edit';
import { InputError } from '../tables/input-error';
import type { Workbook } from '../tables/workbook';
import { readingTool, writingTool } from './declaration';
import type { ReadingTool, Result, ToolCall, WritingTool } from './declaration';
import { DESCRIBE } from './describe';
import { PUBLIC_EDIT_KINDS } from './public-edits';
import { CALENDARS, NOTES } from './records';
import { answerResult, writeResult } from './results';

const LONGEST_RESULT = 200_000;

const ONE_STEP =
  'They are one step: if any is refused, none is made. The result says what changed, the new Row IDs, and the verdict before and after.';

const questionTool = (kind: string, help: string, fields: Fields): ReadingTool =>
  readingTool({
    help,
    fields,
    async read(input, book) {
      const answer = await answerTo({ ...input, kind } as Question, new Finder(book));
      // A list's lines only repeat its cells.
      return answerResult(kind === 'list' ? { ...answer, lines: [] } : answer);
    },
  });

export const READING_TOOLS: ReadonlyMap<string, ReadingTool> = new Map([
  ['describe', DESCRIBE],
  ...Object.entries(QUESTION_KINDS).map(
    ([kind, { help, fields }]) => [kind, questionTool(kind, help, fields)] as const,
  ),
  ['notes', NOTES],
  ['calendars', CALENDARS],
]);

export const WRITING_TOOLS: ReadonlyMap<string, WritingTool> = new Map<string, WritingTool>([
  [
    'change',
    writingTool({
      help: `Makes and saves changes, with rows given by name or by a formula. whatIf tries the same changes without making them. ${ONE_STEP}`,
      fields: { changes: described(listOf(CHANGE), 'In order. Each sees those before it.') },
      edits: ({ changes }, book) => book.trial(() => makeChanges(changes, new Finder(book))),
    }),
  ],
  [
    'edit',
    writingTool({
      help: `Makes and saves edits, with rows given by Row ID, for what the tool change cannot do: notes, order, subtasks, check-ins, tables, calendars, baselines and settings. ${ONE_STEP}`,
      fields: {
        edits: described(
          listOf(kindsOf<Edit>('op', PUBLIC_EDIT_KINDS)),
          'In order. Tables and columns go by name, and dates are such as 2027-03-20.',
        ),
      },
      edits: ({ edits }) => checkEdits(edits),
    }),
  ],
]);

/** The input must meet the tool's schema. Rejects with an `InputError` where there is no answer. */
export async function readWith({ name, input }: ToolCall, book: Workbook): Promise<Result> {
  const result = await READING_TOOLS.get(name)!.read(input, book);
  if (JSON.stringify(result).length > LONGEST_RESULT)
    throw new InputError('The answer is too long to send. Ask for fewer rows or columns.');
  return result;
}

export interface PreparedWrite {
  /** None where the plan is that way already. */
  readonly edits: readonly Edit[];
  /** What to tell the assistant once they are stored. */
  readonly result: Result;
}

/** Tries a write and takes it back. The caller must run the edits before anything else changes the plan. */
export function prepareWrite({ name, input }: ToolCall, book: Workbook): PreparedWrite {
  const edits = WRITING_TOOLS.get(name)!.edits(input, book);
  const result = writeResult(edits, book);
  return { edits: result.isChanged ? edits : [], result };
}
