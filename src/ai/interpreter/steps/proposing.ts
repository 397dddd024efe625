import { spellText } from '../../../formulas/language/syntax';
import type { Column } from '../../../tables/column';
import type { Step } from '../draft';
import { nameOf } from '../formula-text';
import { inUnitOf } from '../row-tests/numbers';
import { readValues } from '../row-tests/values';
import { readAmount, readNumber, SPANS } from '../words/amounts';
import type { Amount } from '../words/amounts';
import type { Reader } from '../words/reader';

/** The few changes to the plan itself that need no model. Each is only proposed. */

/** "Add a column for days until start". */
function readCountdown(reader: Reader): Step | undefined {
  if (
    !reader.take(
      '(add|create|make|insert) [a] [new] [formula] column (for|with|of|showing|that shows|called|:) [the] [number of] days',
    )
  )
    return undefined;
  const way = reader.pick({ until: '[left|remaining] (until|till|to|before)', since: 'since|after|from' });
  reader.take('the|it|they|each task|the task');
  const column =
    way &&
    reader.afterName('subjects', (match) => (reader.names.holding(match.column) === 'date' ? match.column : undefined));
  if (!column) return undefined;
  const name = `Days ${way} ${column.name.replace(/ date$/i, '').toLowerCase()}`;
  const formula = way === 'until' ? `${nameOf(column)} - Today()` : `Today() - ${nameOf(column)}`;
  return (draft) => {
    draft.newColumn = { name, type: 'number', formula };
  };
}

function edit(column: Column, value: string): Step {
  return (draft) => {
    draft.edits = [...(draft.edits ?? []), { column: column.name, formula: value }];
  };
}

/** "Two more days", "by a week", "add 2 days to". */
function readLengthening(reader: Reader): Step | undefined {
  const column = reader.names.role('duration');
  const [verb = ''] = reader.words.filter((word) => !/^(please|can|could|you|now)$/.test(word));
  const extra = (): Amount | undefined => {
    const number = reader.take('an|another') && reader.sees('extra|day|week') ? 1 : readNumber(reader);
    const isMore = reader.take('more|extra|additional') || reader.words.includes('another');
    const unit = reader.pick(SPANS);
    return number !== undefined && unit && (isMore || reader.take('more|longer|extra')) ? { number, unit } : undefined;
  };
  const between = (lead: string, tail: string): Amount | undefined => {
    const amount = reader.take(lead) ? readAmount(reader) : undefined;
    return amount?.unit && (tail === '' || reader.take(tail)) ? amount : undefined;
  };
  const amount = reader.longest([
    () => (/^(give|make)$/.test(verb) ? extra() : undefined),
    () => (/^(extend|lengthen|shorten)$/.test(verb) ? between('by', '') : undefined),
    () => between('add', 'to'),
  ]);
  const days = amount && column && inUnitOf(amount, column);
  if (!column || days === undefined) return undefined;
  return edit(column, verb === 'shorten' ? `Max(0, ${nameOf(column)} - ${days})` : `${nameOf(column)} + ${days}`);
}

/** "Mark ... as done", "assign ... to Legal". The value must come last. */
function readSetting(reader: Reader): Step | undefined {
  const isAssigning = reader.words.some((word) => /^(assign|reassign)$/.test(word));
  const column = isAssigning
    ? reader.names.role('assignee')
    : reader.words.includes('mark')
      ? reader.names.role('status')
      : undefined;
  const values = column && reader.take(isAssigning ? 'to' : 'as') ? readValues(reader, column) : undefined;
  const named = values?.kind === 'any' ? values.parts[0] : values;
  if (!column || named?.kind !== 'values' || named.values.length !== 1 || !(reader.isAtEnd || reader.sees(';|please')))
    return undefined;
  return edit(column, spellText(named.values[0] ?? ''));
}

export function readProposal(reader: Reader): Step | undefined {
  return reader.longest([readCountdown, readLengthening, readSetting]);
}
