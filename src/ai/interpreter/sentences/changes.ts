import { spellText } from '../../../formulas/language/syntax';
import { peopleOf } from '../../../plan/keys';
import { predecessorsOf } from '../../../plan/links';
import { settingsOf } from '../../../plan/scheduling/settings';
import { COLOURS } from '../../../plan/styles/style';
import type { Table } from '../../../tables/table';
import type { Change } from '../../changes/kinds';
import { Declined, ifFits, need } from '../draft';
import { termsOf } from '../filtering';
import { nameOf, rowsText } from '../formula-text';
import { readAmount } from '../words/amounts';
import { nounsOf } from '../words/names';
import { STATES } from '../words/synonyms';
import { cellIn, changedBy, dayIn, detailsIn, taskNames, valuesIn, WAITS } from './cells';
import type { Detail } from './cells';
import { meaningOf } from './forms';
import type { Forms, Said } from './forms';
import { choiceOf, PLAN, unquoted } from './scope';
import type { Scope, Subject } from './scope';

const ADD = '(add|create|insert|make|set up|put in|[i|we] [also] (need|forgot)|+) [a|an|another|one more] [new]|new';
const SET = 'set|change|update|make|put|move|switch';
const MOVE = 'move|moves|moved|push|pushed|shift|bump|slide|reschedule|bring|brought|pull|pulled';
const DELAY = 'delay|delayed|postpone|postponed|defer|extend|extended|slip|slips|slipping|slipped';
const WAY = '@way=(back|out|later|forward|forwards|in|up|earlier|sooner)';
const DUE = '(due date|deadline|target [date]|date|end date|finish date)';
const LINK = '[the] (link|dependency)';
const ITS_FIELD = '([the] @field (of|for|on) @it|@it @field)';
const ITS_DATE = `(@it|${ITS_FIELD}|[the] @field=(${DUE}))`;
const VERBS = `:|is|are|was|has|have|will|would|should|must|can|going|now|only|also|just|need|needs|take|takes|taking|took|cost|costs|starts|finish|finishes|finishing|comes|goes|gets|run|runs|ran|depend|depends|wait|waits|follows|blocks|slip|slips|slipping|slipped|overruns|doubles|belong|belongs`;
const PROGRESSED =
  'finished|done|completed|wrapped up|delivered|stuck|blocked on|started [work|working]|began|begun|kicked off|made a start';
const LONGER = 'more [long]|longer|extra|delay|delayed|late|slip|slips|overrun|overruns|drags on|(runs|ran) over';
const COLUMN_TYPES = ['text', 'number', 'date', 'checkbox', 'percent', 'currency', 'duration'] as const;
/** In "Get it done", the last word is a part of the name, since a detail begins with one of these. */
const DETAIL =
  /^([,;:({-]|(for|in|on|to|with|that|which|and|under|after|before|by|due|assigned|owned)\b|tak|depend|wait|\d)/i;
/** A name with one of these in it has swallowed a detail that was not understood. */
const SWALLOWED =
  /^(for|to|in|her|him|them|it)\b|[,;:"“]|\b(after|before|depend\w+|waits?|assigned|due|by|under|takes|days|weeks|hours|(\d+|an?|one)[ -](day|week|hour)|phase|\d+ (jan|feb|ma[ry]|apr|ju[nl]|aug|sep|oct|nov|dec)\w*)\b/i;

function changesOf(subject: Subject, details: readonly Detail[], scope: Scope): Change[] {
  const { table, ...rows } = choiceOf(subject);
  const cells = details.filter((detail) => 'column' in detail);
  const links = details.flatMap((detail): Change[] => {
    if ('after' in detail) return [{ op: 'link', ...rows, ...detail }];
    return 'before' in detail ? [{ op: 'link', name: detail.before, after: need(rows.name) }] : [];
  });
  need(links.length === 0 || subject.table === scope.tasks);
  return cells.length > 0 ? [{ op: 'set', table, ...rows, cells }, ...links] : links;
}

/** The rows in the slot `it`, of which those in `rest` are said. */
function described({ it, rest, scope }: Said): Change[] {
  const subject = scope.subject(it);
  const details = ifFits(() => detailsIn(rest, subject.table, scope));
  if (details) return changesOf(subject, details, scope);
  need(subject.table === scope.goals && detailsIn(rest, scope.tasks, scope));
  throw new Declined(`“${it}” is a key result. Name a task, or say “the tasks in ${it}”.`);
}

/** The new row's name is as short as it can be, while all that follows it is details. */
function added({ field, first, other, value, scope }: Said): Change[] {
  const named = scope.tablesIn(field).find((each) => scope.is(field, nounsOf(each)));
  const usual: Record<string, Table> = { team: peopleOf(scope.tasks.book), plan: scope.tasks, row: scope.open.table };
  const table = need(named ?? (Object.hasOwn(usual, field) && usual[field]));
  const read = (text: string) => detailsIn(text.replace(/^[,;:-] *|^\((.*)\)$/, '$1'), table, scope);
  const places = scope.reader(value).tokens.map(({ from }) => from);
  const end = places.find((at) => at > 0 && DETAIL.test(value.slice(at)) && ifFits(() => read(value.slice(at))));
  const name = value.slice(0, end).trim().replace(/[.,]$/, '');
  if (name === unquoted(name) && SWALLOWED.test(name))
    throw new Declined('Put the name in quotes, as in: add a task "Sign off", 2 days, after task 3.');
  const details = [first, other, value.slice(end ?? value.length)].filter(Boolean).flatMap(read);
  const cells = [cellIn(name, need(table.display), scope), ...details.filter((each) => 'column' in each)];
  const waitsFor = details.flatMap((detail) => ('after' in detail ? detail.after : []));
  const links = details.filter((detail) => 'before' in detail || 'lag' in detail);
  const row = { table, name: `#${table.nextRowId}` };
  return [{ op: 'add', table: table.name, cells, waitsFor }, ...changesOf(row, links, scope)];
}

/** Takes the people in `other` off tasks and puts those in `value` on, and leaves whoever else shares them. */
function restaffed({ it, other, value, scope }: Said, held: readonly (string | null)[] = []): Change[] {
  const subject = scope.subject(it);
  const column = scope.role('assignee', subject.table);
  const spelt = (names: typeof held): string => names.map((name) => spellText(need(name ?? undefined))).join(', ');
  const off = spelt(other ? valuesIn(other, column, scope) : held);
  const kept = nameOf(column) + (off && `.Filter(Not(CurrentValue.ToText().In(${off})))`);
  const formula = `ListCombine(${kept}${value && `, ${spelt(valuesIn(value, column, scope))}`})`;
  return changesOf(subject, [{ column: column.name, formula: need(column.spec.lookup?.many && formula) }], scope);
}

/** "Give Ann's tasks to Bo" replaces only Ann. */
function assigned(said: Said): Change[] {
  const { table, condition } = said.scope.subject(said.it);
  const column = said.scope.names(table).role('assignee');
  const tests = condition ? termsOf(condition).filter((test) => test.kind === 'values') : [];
  const held = tests.flatMap((test) => (test.column === column && !test.isNot ? test.values : []));
  const swapped = said.other || held.length > 0 ? ifFits(() => restaffed(said, held)) : undefined;
  return swapped ?? described({ ...said, rest: need(!said.other && `assigned to ${said.value}`) });
}

/** With no date named, a key result's due date moves, or a task's start where the plan runs forward. */
function moved({ it, field, way, amount, value, scope }: Said): Change[] {
  const { number = 0, unit } = value ? {} : scope.whole(amount, readAmount);
  const finish = value && dayIn(value, scope.role('end'), scope);
  need(finish || (unit && Number.isInteger(number)));
  const isPlan = it === '' || scope.is(it, PLAN);
  if (isPlan && scope.goals.size > 1) throw new Declined('Say which key result’s due date to move.');
  if (isPlan && scope.goals.size === 0) return [{ op: 'planDates', finish: need(finish) }];
  const subject =
    isPlan || (/^(all|every)( the)?$/i.test(it) && /due|deadline/i.test(field))
      ? { table: scope.goals }
      : scope.subject(it);
  const [{ table }, { mode }] = [subject, settingsOf(scope.tasks.book)];
  if (!field && table === scope.tasks && mode !== 'forward')
    throw new Declined(
      'Tasks here count back from their due date. Name its start or target date, or give it more days.',
    );
  const isNamed = field && !(table === scope.goals && scope.is(field, DUE));
  const column = isNamed ? scope.column(field, table) : scope.role(table === scope.tasks ? 'start' : 'due', table);
  need(scope.names(table).holding(column) === 'date');
  if (value) return changesOf(subject, [cellIn(value, column, scope)], scope);
  const [name, count] = [nameOf(column), /^(forward|in|up|earlier|sooner|bring|pull)/i.test(way) ? -number : number];
  const isWorking = /work|business/i.test(amount) || (column === scope.names().role('start') && mode !== 'formulas');
  const shift = unit === 'month' ? 'EDate' : unit === 'day' && isWorking ? 'Workday' : undefined;
  const days = (): number => count * need(unit === 'day' ? 1 : unit === 'week' ? 7 : unit === 'fortnight' && 14);
  const formula = shift ? `${shift}(${name}, ${count})` : `${name} + Days(${days()})`;
  return changesOf(subject, [{ column: column.name, formula }], scope);
}

function setCell({ it, field, value, scope }: Said): Change[] {
  const subject = scope.subject(it);
  const column = field ? scope.column(field, subject.table) : need(subject.name && subject.table.display);
  // "Delete the fair key result" is of the row, and not of its name.
  need(value || column !== subject.table.display);
  return changesOf(subject, [cellIn(value || 'blank', column, scope)], scope);
}

/** Words in the slot `way` make it less. */
function resized({ it, field, amount, way, scope }: Said): Change[] {
  const subject = scope.subject(it);
  const column = field ? scope.column(field, subject.table) : scope.role('duration', subject.table);
  need(scope.names(subject.table).holding(column) === 'number');
  return changesOf(subject, [changedBy(amount, way ? -1 : 1, column, scope)], scope);
}

/** "The link between A and B" may run either way. */
function unlinked({ it, other, way, scope }: Said): Change[] {
  const isTurned = way && predecessorsOf(scope.task(other)).includes(scope.task(it));
  const [waiting, first] = (isTurned ? [other, it] : [it, other]).map((text) => taskNames(text, scope));
  return waiting!.flatMap((name) => first!.map((after) => ({ op: 'unlink', name, after })));
}

function countdown({ way, field, scope, table }: Said): Change[] {
  const column = scope.column(field, table);
  need(scope.names(table).holding(column) === 'date');
  const name = `Days ${way ? 'since' : 'until'} ${column.name.replace(/ date$/i, '').toLowerCase()}`;
  const formula = way ? `Today() - ${nameOf(column)}` : `${nameOf(column)} - Today()`;
  return [{ op: 'addColumn', table: table.name, name, type: 'number', formula }];
}

function newColumn({ way, value, scope, table }: Said): Change[] {
  need(!ifFits(() => scope.column(value, table)) && /^(?!(an?|the|new)\b)\S+( \S+){0,2}$/i.test(value));
  const type = COLUMN_TYPES.find((each) => each === way.toLowerCase());
  return [{ op: 'addColumn', table: table.name, name: unquoted(value), ...(type && { type }) }];
}

function coloured({ rows, value, scope }: Said): Change[] {
  const subject = ifFits(() => scope.work(rows)) ?? scope.rows(rows);
  // "Red" may be a value of some column.
  need((subject.name ?? subject.condition) && !ifFits(() => detailsIn(value, subject.table, scope)));
  const { table, where = rowsText(scope.rowsOf(subject)) } = choiceOf(subject);
  const colour = COLOURS.find((each) => each === value.toLowerCase().replace('gray', 'grey'));
  return [{ op: 'colourRule', table, where, ...(colour ? { colour } : { bold: true }) }];
}

/** "Remove the done tasks" and "drop Legal" only hide rows. */
function deleted({ way, it, scope, table }: Said): Change[] {
  const subject = scope.subject(it);
  const isPicked = subject.name ?? /^(rows?|tasks?)? ?#?\d[\d#, and]*$/i.test(it);
  need(way || (isPicked && [scope.tasks, table].includes(subject.table)));
  return [{ op: 'delete', ...choiceOf(subject) }];
}

/** "Complete the audit" may be a task's name, and "finished tasks" is a filter. */
function progressed(said: Said): Change[] {
  const { way, it, scope } = said;
  need(!ifFits(() => scope.named(`${way} ${it}`)));
  need(/^(close|tick|check|cross|unblock|reopen)/i.test(way) || scope.named(it, scope.tasks));
  const rest = /^block/i.test(way) ? 'blocked' : /unblock|reopen|start/i.test(way) ? 'started' : 'done';
  return described({ ...said, rest });
}

/** "X is done". Said of several rows, it must be clear that it is no filter: "all the Legal tasks are done". */
function stated(said: Said): Change[] {
  const { it, rest, scope } = said;
  const { table, name, isMany } = scope.subject(it);
  const isOfOne = table !== scope.goals || /^(is|was|has|will|now|should|must|needs)\b/i.test(rest);
  need(name ? isOfOne : /^are\b/i.test(rest) && (!isMany || /^(the|all) .*tasks$/i.test(it)));
  return described(said);
}

/** Key words only count beside the name of just one task, since "billing 4 days" may be a filter. */
function ofTask(said: Said, rest: string): Change[] {
  need(said.scope.named(said.it, said.scope.tasks).fit!.length === 1);
  return described({ ...said, rest });
}

/** A task that slips takes longer, and a key result that slips is due later. */
function slipped(said: Said): Change[] {
  return said.scope.named(said.it).table === said.scope.goals ? moved(said) : ofTask(said, `slips ${said.amount}`);
}

const CHANGES: Forms<Change[]> = {
  [`(${ADD}) [formula] column (for|with|of|showing|that shows|called|:) [the] [number of] days [left|remaining] (until|till|to|before|@way=(since|after|from)) [the|it|they|each task|the task] @field`]:
    countdown,
  [`(${ADD}) [@way=(${COLUMN_TYPES.join('|')})] (column [called|named|for|:] @value|@value column)`]: newColumn,
  '(delete|@way=(rename)) [the] (@field column|column @field) [(to|as) @value]': ({
    way,
    field,
    value,
    scope,
    table,
  }) => {
    const column = { table: table.name, column: scope.column(field, table).name };
    return [way ? { op: 'rename', ...column, to: need(unquoted(value)) } : { op: 'deleteColumn', ...column }];
  },
  '(rename|retitle) @it (to|as|:|- >) @value|call @it @value=(")': setCell,
  '@it [team] ((is now|(should|will|must) [now] be|has been) (called|named|renamed [to])|[has] changed (its|their) name to) @value':
    setCell,
  [`(colour|color|paint|shade|highlight|make|turn|mark|flag|show) @rows [in|as] @value=(${COLOURS.join('|')}|gray|bold)`]:
    coloured,
  [`(${ADD}) [@first=(@amount (day|days|week|hour))] @field=(key result|team member|@way) ([@other] (called|named|titled|:)|@other (,|-|to)|[,|-|to]) @value`]:
    added,
  '(add|put) @value (as [a|an] [new] @field|(to|on|in) (the @field|@field=(people)) [list|table]) [[,] @other]': added,
  '(add|create|put in) @value=(" [@rest])': (said) => added({ ...said, field: 'row' }),
  [`(remove|delete|drop|break|cut) ${LINK} @way=(between|from) @other (and|to) @it|@way=(unlink) @it (from|and) @other`]:
    unlinked,
  [`[make] @it [does|do|should|will|is] (not|no longer) [(need|needs|have|has) to] (${WAITS}|need|needs) @other [anymore|any more]|stop @it [from] (${WAITS}) @other|(remove|delete|drop) (${LINK} [of] @it|@it dependency) on @other|remove @other (as a (dependency|predecessor) (of|for|from) @it|from @it (dependencies|predecessors))`]:
    unlinked,
  'add [a] (link|dependency) from @other to @it|(add|link|make|set) @other [as] a (dependency|predecessor|prerequisite) (of|for|to) @it|link @it after @other|link @other - > @it|(we can|do) not [start|do] @it (until|before) @other':
    (said) => described({ ...said, rest: `after ${said.other}` }),
  '(add|put) @value (to|on|onto) @it|(assign|give) @it to @value (too|as well)|@value (is|will be) (helping|also) [with|on] @it|((take|remove|drop|unassign|pull) @other (off [of]|from)|@other is (off|no longer on)) @it':
    restaffed,
  'unassign @it': (said) => assigned({ ...said, value: 'nobody' }),
  '(clear|remove|delete|erase|unset) ([the] @field (of|for|on|from) @it|@it @field)': setCell,
  '@way=(delete|del|scrap) @it|(delete|remove|drop|cancel|cut|kill|get rid of) (@it [@way=((from|off) [the] (plan|project|team|people) [list|table]|altogether|entirely)]|@way=(from the plan) @it)|take @it (out|@way=((out of|off) the (plan|project|team|people) [list|table]))':
    deleted,
  [`(extend|lengthen|increase|raise|bump [up]|@way=(shorten|reduce|cut|trim|decrease|lower)) (@it|${ITS_FIELD}) by @amount|add @amount to (@it|${ITS_FIELD})|@way=(take|cut|knock|shave|trim) @amount (off [of]|from) @it`]:
    resized,
  [`(${MOVE}|${DELAY}|${SET}) [${WAY}] ${ITS_DATE} [${WAY}] (to|until|till|for) @value`]: moved,
  [`(${MOVE}) (${WAY} ${ITS_DATE} [by] @amount|${ITS_DATE} (${WAY} [by] @amount|[by] @amount ${WAY}))|make ${ITS_FIELD} @amount @way=(earlier|sooner|later)`]:
    moved,
  [`(${DELAY}|push) ${ITS_DATE} [by] @amount|@way=(${MOVE}) ${ITS_DATE} by @amount`]: moved,
  [`(${SET}) (${ITS_FIELD} (to|=|at|as) @value|[the] @field (to|=) @value (for|on) @it)`]: setCell,
  '(assign|reassign|give|hand|move|transfer|pass|switch) [over] @it [[over] from @other] [over] to @value|give @value @it|assign @it @value|assign @value to @it|(have|let|get) @value [to] (do|take [over]|own|handle) @it|(make|put) @value [the] (owner of|responsible for|in charge of) @it|@it (- >|→|= >|(should go|goes) to) @value|(replace|swap) @other (with|for) @value on @it':
    assigned,
  [`(${SET}|mark|flag|give|have|let|schedule|extend|shorten|cut|reduce|bump|increase) @it [back|down|up] [as|to|from @amount to] @rest`]:
    described,
  'start @it @rest=((on|after|once|when|next|tomorrow) [@value])': (said) =>
    described({ ...said, rest: `starts ${said.rest}` }),
  '@way=(finish|complete|close [out]|(tick|check|cross) off|finished|completed|started|block|unblock|reopen|start) @it|@way=(tick|check|cross) @it off':
    progressed,
  [`${ITS_DATE} [is|has|was|gets|must|should] [be|been|being] (${MOVE}|${DELAY}|moving|changed) [${WAY}] (to @value|[by] @amount [${WAY}])`]:
    (said) => moved(need((said.field || said.value || said.scope.subject(said.it).table !== said.scope.tasks) && said)),
  [`@it @rest=((${VERBS}) [@value]|${STATES.done}|blocked|started)`]: stated,
  [`${ITS_FIELD} (is|should be|will be|=|:) [now] @value`]: (said) => {
    // "The fair key result is off" gives it no new name.
    const { table } = said.scope.named(said.it);
    return setCell(
      need((said.scope.column(said.field, table) !== table.display || /name|title/i.test(said.field)) && said),
    );
  },
  [`(double|@way=(halve)) (@it|${ITS_FIELD}|the time (of|for|on) @it)`]: (said) =>
    resized({ ...said, amount: said.way ? '50%' : '100%' }),
  [`@value [is|are|will|can|should|is going to] [be|now] ((take|takes|taking) [over|on|care of]|now on|owns|own|handle|look after) @it [from @other]|@value (will|should|is going to) do @it`]:
    (said) => assigned(need(/\b(will|should|can|going|now|tak\w+)\b/i.test(said.scope.open.text) && said)),
  [`(we|i|@first) [have|has|is|are|am] [just|now|finally] [already] @way=(${PROGRESSED}) [to|on|with] § & ?today|yesterday`]:
    (said) =>
      ofTask(said, /start|beg|kick/i.test(said.way) ? 'started' : /stuck|block/i.test(said.way) ? 'blocked' : 'done'),
  [`§ [is|are] [now] @way=(${STATES.underWay}|${STATES.blocked}|${STATES.toDo}) & ?again`]: (said) =>
    ofTask(said, said.way),
  '§ [is|are] [now] (unblocked|no longer stuck|reopen|reopened) & ?[back] in progress|again': (said) =>
    ofTask(said, 'started'),
  'half|halfway|half way & ?way|done|finished|complete|through & §': (said) => ofTask(said, 'half done'),
  '@amount & ?done|finished|complete|completed|through|progress & §': (said) =>
    ofTask(said, need(/%|percent/i.test(said.amount) && `${said.amount} complete`)),
  [`[by|another|an extra] @amount [more|extra] [day|days] & ${LONGER} & ?take|takes|taking|than [we] (planned|expected) & §`]:
    slipped,
  '@it + @amount': (said) => slipped(said.scope.whole(said.amount, readAmount) && said),
  '§ [:|to|- >|=] @amount & ?long': (said) =>
    ofTask(said, said.amount.startsWith('-') ? `${said.amount.slice(1)} shorter` : `takes ${said.amount}`),
  '[down|up] [to] @amount & take|takes|taking|[more] realistic|estimate|got|get|cut & §': (said) =>
    ofTask(said, `takes ${said.amount}`),
  '@it [:] (to|owner|assignee) [:|is|=] @value': (said) => ofTask(said, `assigned to ${said.value}`),
  '[the] @field (of|for) @it (- >|→) @value|[the] new @field (of|for) @it (is|:) @value|@it new @field [is|:] @value':
    setCell,
  '§ [:] @field [is|to|:|=|- >|→] [now|on] (@value|@amount) & ?instead': (said) => {
    const { it, value, amount, scope } = said;
    need(
      scope.named(it).fit!.length === 1 &&
        !/^(starts|ends|\w+ing)$/i.test(said.field) &&
        (amount || /\d/.test(value)) &&
        !/^(in|before|after|by) /i.test(value),
    );
    return setCell({ ...said, value: value || amount });
  },
  // With no noun, it takes a length or a link to tell a new task from "add the blocked ones".
  '(add|create) @value': (said) => {
    const isNew = /^\p{Lu}.*(\d ?(d|days?|weeks?)\b|after|depend|wait)/u.test(said.value);
    return added(need(isNew && !ifFits(() => said.scope.rows(said.value)) && { ...said, field: 'row' }));
  },
  '@first [,] (now|too|as well|@way=(instead)|after all|today|for me|(instead of|not|rather than) @amount)': (said) => {
    if (said.amount) said.scope.whole(said.amount, readAmount);
    const changes = changesIn(said.first, said.scope);
    // It would be a guess which link a new one replaces.
    return need(!(said.way && changes.some(({ op }) => op === 'link')) && changes);
  },
  '@first (,|;|[,] and|[,] [and] then) @rest': ({ first, rest, scope }) =>
    [first, rest].flatMap((text) => changesIn(text, scope)),
};

export function changesIn(text: string, scope: Scope): Change[] {
  return scope.once(`change: ${text}`, () => meaningOf(CHANGES, scope.reader(text), scope));
}
