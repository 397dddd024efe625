import { quote } from '../../formulas/values/coerce';
import type { Edit } from '../../plan/edits/edit';
import { runEdits, titleOf } from '../../plan/edits/run';
import { counted } from '../../plan/people/wording';
import { Preview } from '../../plan/preview';
import type { Difference } from '../../plan/preview';
import { InputError } from '../../tables/input-error';
import type { Finder } from '../names/finder';
import { CHANGE_KINDS } from './kinds';
import type { Change } from './kinds';

const PARTS_TOLD = 4;

/** Changes that have been tried and taken back. Only the planner's confirmation makes them. */
export interface Proposal {
  readonly preview: Preview;
  /** As `plan.apply` takes them, for the plan as it is now. */
  readonly edits: readonly Edit[];
  /** What they would do, in a few words. */
  readonly text: string;
}

/** Inside a transaction. Each change sees those before it. Gives the edits that were run. */
export function makeChanges(changes: readonly Change[], finder: Finder): Edit[] {
  return changes.flatMap(({ op, ...fields }) => {
    const edits = CHANGE_KINDS[op].edits(fields, finder);
    runEdits(finder.book, edits);
    return edits;
  });
}

/** As in "Days to complete of “Build”: from 8 to 11." */
function describe({ others, cells }: Difference, locale: string): string {
  const parts = [
    ...others,
    ...cells
      // A new row's name has been said.
      .filter(({ rowName, before, after }) => before !== '' || after !== rowName)
      .map(({ rowName, columnName, before, after }) => {
        const change = before === '' ? after : `from ${before} to ${after || 'blank'}`;
        return `${columnName} ${/ (of|on|to|by)$/.test(columnName) ? 'for' : 'of'} ${quote(rowName)}: ${change}`;
      }),
  ];
  const rest = parts.length > PARTS_TOLD ? [`And ${counted(parts.length - PARTS_TOLD, 'more change', locale)}`] : [];
  return [...parts.slice(0, PARTS_TOLD), ...rest].map((part) => `${part}.`).join(' ');
}

export function proposalOf(changes: readonly Change[], finder: Finder, make = makeChanges): Proposal {
  const { book } = finder;
  const edits = book.trial(() => make(changes, finder));
  const preview = new Preview(book, titleOf(book, changes.length === 1 ? edits.slice(0, 1) : edits), () =>
    make(changes, finder),
  );
  if (preview.changes.length === 0)
    throw new InputError('The plan is that way already, so there is nothing to change.');
  return { preview, edits, text: describe(preview.difference, book.locale) };
}
