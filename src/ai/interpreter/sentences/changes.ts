import { spellText } from '../../../formulas/language/syntax';
import { peopleOf } from '../../../plan/keys';
import { predecessorsOf } from '../../../plan/links';
import { settingsOf } from '../../../plan/scheduling/settings';
import { COLOURS } from '../../../plan/styles/style';
import type { Column } from '../../../tables/column';
import type { Table } from '../../../tables/table';
import type { Change } from '../../changes/kinds';
import { Declined } from '../draft';
import { termsOf } from '../filtering';
import { nameOf } from '../formula-text';
import { readAmount } from '../words/amounts';
import { nounsOf } from '../words/names';
import { STATES } from '../words/synonyms';
import { cellIn, changedBy, dayIn, detailsIn, roleIn, taskNames, valuesIn, WAITS } from './cells';
import type { Detail } from './cells';
import { ifFits, meaningOf, need } from './forms';
import type { Forms, Said } from './forms';
import { choiceOf, PLAN, unquoted } from './scope';
import type { Scope, Subject } from './scope';

const ADD = '(add|create|insert|make|set up|put in|need|we need) [a|an|another|one more] [new]|new';
const SET = 'set|change|update|make|put|move|switch';
const MOVE = 'move|moves|moved|push|pushed|shift|bump|slide|reschedule|bring|brought|pull|pulled';
const DELAY = 'delay|delayed|postpone|postponed|defer|extend|extended|slip|slips|slipped';
const WAY = '@way=(back|out|later|forward|forwards|in|up|earlier|sooner)';
const DUE = '(due date|deadline|target [date]|date|end date|finish date)';
const LINK = '[the] (link|dependency)';
const COLUMN_TYPES = ['text', 'number', 'date', 'checkbox', 'percent', 'currency', 'duration'] as const;
/** A name with one of these in it has swallowed a detail that was not understood. */
const LIKE_DETAILS =
  /[,;:]|\b(after|before|depends|depending|waits?|assigned|due|by|under|takes|days?|weeks?|hours?)\b/i;

function changesOf(subject: Subject, details: readonly Detail[], scope: Scope): Change[] {
  const { table, ...rows } = choiceOf(subject);
  const cells = details.filter((detail) => 'column' in detail);
  const links = details.flatMap((detail): Change[] => {
    if ('column' in detail) return [];
    need(subject.table === scope.tasks);
    return [
      'after' in detail
        ? { op: 'link', ...rows, ...detail }
        : { op: 'link', name: detail.before, after: need(rows.name) },
    ];
  });
  return [...(cells.length > 0 ? [{ op: 'set', table, ...rows, cells } as const] : []), ...links];
}

function described(subject: Subject, text: string, scope: Scope): Change[] {
  if (subject.table === scope.goals && !ifFits(() => detailsIn(text, scope.goals, scope))) {
    detailsIn(text, scope.tasks, scope);
    throw new Declined(`“${subject.name}” is a key result. Name a task, or say “the tasks in ${subject.name}”.`);
  }
  return changesOf(subject, detailsIn(text, subject.table, scope), scope);
}

/** The name is as short as it can be, while all that follows it is details. */
function added(table: Table, given: readonly string[], text: string, scope: Scope): Change[] {
  const reader = scope.reader(text, table);
  const after = (at: number): Detail[] | undefined => {
    const rest = reader.typed(at, reader.words.length).replace(/^[,;:-] *|^\((.*)\)$/, '$1');
    // In "Order 5 ovens" and "Get it done", the last words are a part of the name.
    const isLed =
      /^([,;:{-]|for|in|to|with|that|which|and|under|after|before|by|due|assigned|owned|tak\w+|depend\w+|wait\w+|\d+)$/;
    return isLed.test(reader.words[at]!) ? ifFits(() => detailsIn(rest, table, scope)) : undefined;
  };
  const end = reader.words.findIndex((_, at) => at > 0 && after(at));
  const name = reader.typed(0, end < 0 ? reader.words.length : end);
  if (name === unquoted(name) && (LIKE_DETAILS.test(name) || /^(for|to|in)\b|["“]/i.test(name)))
    throw new Declined('Put the name in quotes, as in: add a task "Sign off", 2 days, after task 3.');
  const details = [...given.filter(Boolean).flatMap((each) => detailsIn(each, table, scope)), ...(after(end) ?? [])];
  const cells = [
    { column: need(table.display).name, value: unquoted(name) },
    ...details.filter((each) => 'column' in each),
  ];
  const waitsFor = details.flatMap((detail) => ('after' in detail ? detail.after : []));
  const others = details.filter((detail) => 'before' in detail);
  return [
    { op: 'add', table: table.name, cells, waitsFor },
    ...changesOf({ table, name: `#${table.nextRowId}` }, others, scope),
  ];
}

const tableCalled = (text: string, scope: Scope): Table =>
  need(
    scope.is(text, 'row|item')
      ? scope.open.table
      : scope.tablesIn(text).find((table) => scope.is(text, nounsOf(table))),
  );

/** Takes some people off tasks and puts others on, and leaves whoever else shares them. */
function restaffed(it: string, off: readonly (string | null)[], on: string, scope: Scope): Change[] {
  const subject = scope.subject(it);
  const column = roleIn(scope, 'assignee', subject.table);
  const names = (values: typeof off): string => values.map((value) => spellText(need(value ?? undefined))).join(', ');
  const kept = off.length > 0 ? `.Filter(Not(CurrentValue.ToText().In(${names(off)})))` : '';
  const formula = `ListCombine(${nameOf(column)}${kept}${on && `, ${names(valuesIn(on, column, scope))}`})`;
  return changesOf(subject, [{ column: column.name, formula: need(column.spec.lookup?.many && formula) }], scope);
}

const peopleIn = (text: string, scope: Scope): readonly (string | null)[] =>
  valuesIn(text, roleIn(scope, 'assignee'), scope);

function assigned({ it, value, other }: Said, scope: Scope): Change[] {
  const subject = scope.subject(it);
  const column = roleIn(scope, 'assignee', subject.table === scope.goals ? scope.tasks : subject.table);
  const held = termsOf(subject.condition ?? { kind: 'all', parts: [] }).flatMap((term) =>
    term.kind === 'values' && term.column === column && !term.isNot ? term.values : [],
  );
  const off = other ? peopleIn(other, scope) : held;
  const swapped = off.length > 0 ? ifFits(() => restaffed(it, off, value, scope)) : undefined;
  return swapped ?? described(subject, `assigned to ${value}`, scope);
}

/** The date that "move it" moves. In a plan that counts back from its due dates, a task has no such date. */
function dateToMove({ table }: Subject, scope: Scope): Column {
  if (table !== scope.tasks) return roleIn(scope, 'due', table);
  if (settingsOf(table.book).mode === 'forward') return roleIn(scope, 'start');
  throw new Declined(
    'Tasks here count back from their due date. Say “it takes 2 more days”, or name its start or target date.',
  );
}

function moved({ it, field, way, amount, value }: Said, scope: Scope): Change[] {
  need(value ? dayIn(value, roleIn(scope, 'end'), scope) : scope.whole(amount, readAmount).unit);
  const isPlan = it === '' || scope.is(it, PLAN);
  if (isPlan && scope.goals.size > 1) throw new Declined('Say which key result’s due date to move.');
  if (isPlan && scope.goals.size === 0 && value)
    return [{ op: 'planDates', finish: dayIn(value, roleIn(scope, 'end'), scope) }];
  const subject = isPlan ? { table: need(scope.goals.size === 1 && scope.goals) } : scope.subject(it);
  const { number = 0, unit } = amount ? scope.whole(amount, readAmount) : {};
  const isDue = subject.table === scope.goals && scope.is(field, DUE);
  const column = field && !isDue ? scope.column(field, subject.table) : dateToMove(subject, scope);
  need(scope.names(subject.table).holding(column) === 'date' && Number.isInteger(number));
  if (value) return changesOf(subject, [cellIn(value, column, scope)], scope);
  const [name, count] = [nameOf(column), /^(forward|in|up|earlier|sooner)/i.test(way) ? -number : number];
  const isWorking =
    /work|business/i.test(amount) ||
    (column === scope.names().role('start') && settingsOf(column.table.book).mode !== 'formulas');
  const day = isWorking ? `Workday(${name}, ${count})` : `${name} + Days(${count})`;
  const formulas: Record<string, string> = {
    day,
    week: `${name} + Days(${count * 7})`,
    fortnight: `${name} + Days(${count * 14})`,
    month: `EDate(${name}, ${count})`,
  };
  return changesOf(subject, [{ column: column.name, formula: need(formulas[unit ?? '']) }], scope);
}

function setCell({ it, field, value }: Said, scope: Scope): Change[] {
  const subject = scope.subject(it);
  return changesOf(subject, [cellIn(value || 'blank', scope.column(field, subject.table), scope)], scope);
}

function resized({ it, field, amount }: Said, sign: number, scope: Scope): Change[] {
  const subject = scope.subject(it);
  const column = field ? scope.column(field, subject.table) : roleIn(scope, 'duration', subject.table);
  need(scope.names(subject.table).holding(column) === 'number');
  return changesOf(subject, [changedBy(amount, sign, column, scope)], scope);
}

function unlinked(it: string, other: string, scope: Scope): Change[] {
  return taskNames(it, scope).flatMap((name) =>
    taskNames(other, scope).map((after) => ({ op: 'unlink', name, after })),
  );
}

const ITS_FIELD = '([the] @field (of|for|on) @it|@it @field)';
const ITS_DATE = `(@it|${ITS_FIELD}|[the] @field=(${DUE}))`;

const ORDERS: Forms<Scope, Change[]> = {
  [`(${ADD}) [formula] column (for|with|of|showing|that shows|called|:) [the] [number of] days [left|remaining] @way=(until|till|to|before|since|after|from) [the|it|they|each task|the task] @field`]:
    ({ way, field }, scope) => {
      const column = scope.column(field, scope.open.table);
      const isSince = need(scope.open.names.holding(column) === 'date') && /since|after|from/i.test(way);
      const name = `Days ${isSince ? 'since' : 'until'} ${column.name.replace(/ date$/i, '').toLowerCase()}`;
      const formula = isSince ? `Today() - ${nameOf(column)}` : `${nameOf(column)} - Today()`;
      return [{ op: 'addColumn', table: column.table.name, name, type: 'number', formula }];
    },
  [`(${ADD}) [@way=(${COLUMN_TYPES.join('|')})] (column (called|named|for|:) @value|column @value|@value column)`]: (
    { way, value },
    scope,
  ) => {
    need(
      !ifFits(() => scope.column(value, scope.open.table)) &&
        scope.reader(value).words.length <= 3 &&
        !/^(an?|the|new)\b/i.test(value),
    );
    const type = COLUMN_TYPES.find((each) => each === way.toLowerCase());
    return [{ op: 'addColumn', table: scope.open.table.name, name: unquoted(value), ...(type && { type }) }];
  },
  'delete [the] (@field column|column @field)': ({ field }, scope) => [
    { op: 'deleteColumn', table: scope.open.table.name, column: scope.column(field, scope.open.table).name },
  ],
  'rename [the] (@field column|column @field) (to|as) @value': ({ field, value }, scope) => [
    {
      op: 'rename',
      table: scope.open.table.name,
      column: scope.column(field, scope.open.table).name,
      to: unquoted(value),
    },
  ],
  '(rename|retitle) @it (to|as) @value|call @it @value=(")': ({ it, value }, scope) => {
    const subject = scope.named(it);
    return changesOf(subject, [{ column: need(subject.table.display).name, value: unquoted(value) }], scope);
  },
  [`(colour|color|paint|shade|highlight|make|turn|mark|flag|show) @rows [in|as] @value=(${COLOURS.join('|')}|gray|bold)`]:
    ({ rows, value }, scope) => {
      const { table, condition } = ifFits(() => scope.work(rows)) ?? scope.rows(rows);
      need(!ifFits(() => detailsIn(value, table, scope)));
      const colour = COLOURS.find((each) => each === value.toLowerCase().replace('gray', 'grey'));
      const where = condition
        ? choiceOf({ table, condition }).where!
        : `RowId(thisRow) = ${scope.rowsOf(scope.named(rows))[0]!.id}`;
      return [{ op: 'colourRule', table: table.name, where, ...(colour ? { colour } : { bold: true }) }];
    },
  [`(${ADD}) [@first=(@amount (day|days|week|hour))] @field=(key result|team member|@way) ([@other] (called|named|titled|:)|@other (,|-|to)|[,|-|to]) @value`]:
    ({ first, field, other, value }, scope) => added(tableCalled(field, scope), [first, other], value, scope),
  'add @value (as [a|an] [new] @field|to the @field) [[,] @rest]': ({ field, value, rest }, scope) => {
    const table = scope.is(field, 'team')
      ? peopleOf(scope.tasks.book)
      : scope.is(field, 'plan')
        ? scope.tasks
        : tableCalled(field, scope);
    return added(table, [rest], value, scope);
  },
  [`(remove|delete|drop|break|cut) ${LINK} (between|from) @other (and|to) @it|unlink @it (from|and) @other`]: (
    { it, other },
    scope,
  ) => {
    const [first, second] = [it, other].map((text) => scope.rowsOf(scope.named(text, scope.tasks))[0]!);
    const waits = predecessorsOf(second!).includes(first!);
    return waits ? unlinked(other, it, scope) : unlinked(it, other, scope);
  },
  [`[make] @it [does|should|will|is] (not|no longer) [(need|needs|have|has) to] (${WAITS}|need|needs) @other [anymore|any more]|stop @it [from] (${WAITS}) @other|(remove|delete|drop) (${LINK} of @it|@it dependency) on @other|remove @other (as a dependency (of|for|from) @it|from @it dependencies)`]:
    ({ it, other }, scope) => unlinked(it, other, scope),
  [`link @other (to|before) @it|add [a] (link|dependency) from @other to @it|add @other as a (dependency|predecessor) (of|for|to) @it`]:
    ({ it, other }, scope) => described(scope.subject(it), `after ${other}`, scope),
  '(add|put) @value (to|on|onto) @it|(assign|give) @it to @value (too|as well)|@value (is|will be) (helping|also) [with|on] @it':
    ({ it, value }, scope) => restaffed(it, [], value, scope),
  '(take|remove|drop|unassign|pull) @value (off [of]|from) @it': ({ it, value }, scope) =>
    restaffed(it, peopleIn(value, scope), '', scope),
  'unassign @it': ({ it }, scope) => assigned({ it, value: 'nobody', other: '' } as Said, scope),
  [`(clear|remove|delete|erase|unset) ([the] @field (of|for|on|from) @it|@it @field)`]: (said, scope) =>
    setCell(need(!/\b(filter|sort|group)/i.test(scope.open.text) && said), scope),
  '@way=(delete|remove|drop|cancel|scrap|cut|kill|get rid of) @it [@rest=(from the (plan|project|team))|altogether|entirely]':
    ({ way, it, rest }, scope) => {
      const subject = scope.subject(it);
      // "Remove the done tasks" and "drop Legal" hide rows.
      need(
        /delete|scrap/i.test(way) ||
          rest ||
          (subject.name && (subject.table === scope.tasks || subject.table === scope.open.table)),
      );
      return [{ op: 'delete', ...choiceOf(subject) }];
    },
  [`(extend|lengthen|increase|raise|bump [up]) (@it|${ITS_FIELD}) by @amount|add @amount to (@it|${ITS_FIELD})`]: (
    said,
    scope,
  ) => resized(said, 1, scope),
  [`(shorten|reduce|cut|trim|decrease|lower) (@it|${ITS_FIELD}) by @amount|(take|cut|knock|shave|trim) @amount (off [of]|from) @it`]:
    (said, scope) => resized(said, -1, scope),
  [`(${MOVE}|${DELAY}|${SET}) [${WAY}] ${ITS_DATE} [${WAY}] (to|until|till|for) @value`]: moved,
  [`(${MOVE}) (${WAY} ${ITS_DATE} [by] @amount|${ITS_DATE} (${WAY} [by] @amount|[by] @amount ${WAY}))`]: moved,
  [`(${DELAY}|push) ${ITS_DATE} [by] @amount|(${MOVE}) ${ITS_DATE} by @amount`]: (said, scope) =>
    moved({ ...said, way: /^\W*(\w+ ){0,3}(bring|pull)\b/i.test(scope.open.text) ? 'earlier' : '' }, scope),
  [`(${SET}) (${ITS_FIELD} (to|=|at|as) @value|[the] @field (to|=) @value (for|on) @it)`]: setCell,
  '(assign|reassign|give|hand|move|transfer|pass|switch) [over] @it [from @other] [over] to @value|give @value @it|assign @value to @it|(have|let|get) @value [to] (do|take [over]|own|handle) @it|make @value [the] (owner of|responsible for) @it|(replace|swap) @other (with|for) @value on @it':
    assigned,
  [`(${SET}|mark|flag|give|have|let|schedule|extend|shorten|cut|reduce|bump|increase) @it [back|down|up] [as|to|from @amount to] @rest`]:
    ({ it, rest }, scope) => described(scope.subject(it), rest, scope),
  'start @it @rest=((on|after|once|when|next|tomorrow) [@value])': ({ it, rest }, scope) =>
    described(scope.named(it), `starts ${rest}`, scope),
  '@way=(finish|complete|close [out]|(tick|check|cross) off|[we|i] [have|just] (finished|completed)|block|unblock|reopen|start|[we|i] [have|just] started) @it':
    ({ way, it }, scope) => {
      // "Complete the audit" may be a task's name, and "finished tasks" is a filter.
      need(!ifFits(() => scope.named(`${way} ${it}`)));
      const subject = /^(close|tick|check|cross|unblock|reopen)/i.test(way)
        ? scope.subject(it)
        : scope.named(it, scope.tasks);
      return described(
        subject,
        /^block/i.test(way) ? 'blocked' : /unblock|reopen|start/i.test(way) ? 'started' : 'done',
        scope,
      );
    },
};

const VERBS = `is|are|was|has|have|will|would|should|must|can|going|now|only|also|just|need|needs|take|takes|took|cost|costs|starts|finish|finishes|comes|goes|gets|run|runs|ran|depend|depends|wait|waits|follows|blocks|slip|slips|slipped|overruns|doubles|belongs`;

/** "X is done". Said of several rows, it must be clear that it is no filter: "all the Legal tasks are done". */
const STATEMENTS: Forms<Scope, Change[]> = {
  [`${ITS_DATE} [is|has|was|gets] [been|being] (${MOVE}|${DELAY}|moving) [${WAY}] (to @value|[by] @amount [${WAY}])`]: (
    said,
    scope,
  ) => moved(need((said.field || said.value || scope.subject(said.it).table !== scope.tasks) && said), scope),
  [`@it @rest=((${VERBS}) [@value]|${STATES.done}|blocked|started)`]: ({ it, rest }, scope) => {
    const subject = scope.subject(it);
    const isListed = subject.condition && (!subject.isMany || /^(the|all) .*tasks$/i.test(it)) && /^are\b/i.test(rest);
    need(
      isListed ||
        (subject.name && (subject.table !== scope.goals || /^(is|was|has|will|now|should|must|needs)\b/i.test(rest))),
    );
    return described(subject, rest, scope);
  },
  [`${ITS_FIELD} (is|should be|will be|=) [now] @value`]: (said, scope) => setCell(scope.named(said.it) && said, scope),
  '@value (is taking [over]|[will|can|should] (take|takes) over|(will|should|is going to) (do|take|own|handle)|now owns) @it':
    assigned,
};

const CHANGES: Forms<Scope, Change[]> = {
  ...ORDERS,
  ...STATEMENTS,
  '@first [,] (now|too|as well|instead|after all|today|for me|(instead of|not|rather than) @amount)': (
    { first, amount },
    scope,
  ) => {
    if (amount) scope.whole(amount, readAmount);
    return changesIn(first, scope);
  },
  '@first (,|;|[,] and|[,] [and] then) @rest': ({ first, rest }, scope) =>
    [first, rest].flatMap((text) => changesIn(text, scope)),
};

export function changesIn(text: string, scope: Scope): Change[] {
  return scope.once(`change: ${text}`, () => meaningOf(CHANGES, scope.reader(text), scope));
}
