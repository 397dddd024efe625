// Questions of how the plan stands, why, and what a change would do.
import type { Question } from '../../questions/kinds';
import { need } from '../draft';
import { STATES } from '../words/synonyms';
import { dayIn } from './cells';
import { changesIn } from './changes';
import type { Forms, Said } from './forms';
import { PLAN } from './scope';

const DATE = '[due|target|launch|end|finish] (date|dates|deadline|deadlines|target)';
const FOR = `[(for|with|on|to (hit|make|meet|finish|deliver)) (@other [${DATE}]|the ${DATE})]`;
const WILL = '(is|are|am|will|can|do|does) @it [still] [going to|gonna|likely to|on track to]';
const FINISH = `finish|finishes|finishing|ship|ships|shipping|land|lands|launch|launches|deliver|happen|[be|is|being|get|gets] (done|ready|finished|delivered)`;
const ITS_DATE = `(it|[the|its|our|all our] ${DATE} [(for|of) @other]|@other [${DATE}])`;
const MAKES = `(make|makes|making|hit|hits|hitting|meet|meets|meeting|hold) ${ITS_DATE} [(on|in) time]|(${FINISH}|be|is|being) [@other] ((on|in) time|on schedule|by [the|its] ${DATE})`;
const LATE = 'late|behind [schedule|plan]|delayed|at risk|slipping|off track|in trouble|not on track';
const SPARE = 'slack|float|buffer|margin|leeway|[wiggle|breathing] room|spare (time|days)|(days|time) to spare';
const OVERBOOKED =
  '(overbooked|overloaded|overallocated|overcommitted|overworked|overstretched|over (booked|loaded|allocated|committed|capacity)|double booked|too (busy|much [work|to do|on [their plate]]))';

/** The key result or task that is asked about, in either slot, or nothing for the whole plan. */
function goalIn({ it, other, scope }: Said): { name?: string } {
  const [name, another] = [it, other].filter((text) => text !== '' && !scope.is(text, PLAN));
  need(another === undefined);
  return name === undefined ? {} : { name: scope.named(name, scope.goals, scope.tasks).name };
}

function outlook(asks: NonNullable<Question<'outlook'>['asks']>): (said: Said) => Question[] {
  return (said) => [{ kind: 'outlook', asks, ...goalIn(said) }];
}

function forecast(said: Said): Question[] {
  const [{ name }, { value, scope }] = [goalIn(said), said];
  const by = value && dayIn(value, scope.role('end'), scope);
  return [{ kind: 'forecast', ...(name && { name: scope.named(name, scope.goals).name }), ...(by && { by }) }];
}

/** In a what-if, to delay a task is to have it slip. */
function whatIf({ rest, scope }: Said): Question[] {
  const change = rest
    .replace(/^(we|i) (were to )?/i, '')
    .replace(/^(?:delay|delaying|postpone) (.+) by /i, '$1 slips by ');
  return [{ kind: 'whatIf', changes: changesIn(change, scope) }];
}

export const OUTLOOK_QUESTIONS: Forms<Question[]> = {
  [`[write|draft|prepare|send|i need|get|i (get|have)|what [is]] [me] [up] [a|an|the] [quick|short|brief|weekly|overall|current] ([project|plan] (status|progress) (update|report|summary)|[project|plan] (status|update|summary|overview)) [(of|on|for) (${PLAN})]|summarise (${PLAN})|summarize (${PLAN})|(catch|update) me [up]|where (do|does|are|is) (${PLAN}) [stand|at]|how [is|are] (${PLAN}|it) (going|doing|looking)`]:
    () => [{ kind: 'status' }],
  [`(${WILL} [be|looking]|@it=(we) [still]) (on (track|schedule|plan|course|target)|ok|okay|in good shape) ${FOR}`]:
    outlook('onTrack'),
  [`${WILL} (${MAKES}|on time ${FOR})`]: outlook('inTime'),
  [`${WILL} ([be|finish|run|running] late ${FOR}|slip|miss ${ITS_DATE})`]: outlook('late'),
  [`${WILL} [be|running|falling] (${LATE}) ${FOR}`]: outlook('behind'),
  [`[by] how [far|much|many days] (late|behind [schedule]) (is|are|will) @it [going to] [be|running] ${FOR}|[by] how (much|many days) (is|are|will) @it [be|running] (late|behind|miss ${ITS_DATE})`]:
    outlook('daysLate'),
  [`[how (much|many [days [of]])|what [is] (the|our)] (${SPARE}|days|time) [is there|are there|is|(do|does|has|have) @it [have|got]] @way=[to spare] [left] [(on|for|in|before) @other]`]:
    (said) => {
      const [{ name }, { scope }] = [goalIn(said), said];
      need(said.way || !/^(how \w+ |what\S* (is )?\w+ )?(days|time) (?!of|to spare)/i.test(`${scope.open.text} `));
      if (!name || scope.named(name).table === scope.goals) return outlook('daysToSpare')(said);
      return [{ kind: 'figure', table: scope.tasks.name, name, of: `[${scope.role('slack').name}]`, total: 'each' }];
    },
  [`([what [are|is]] [the|our|any] (chance|chances|odds|probability|likelihood)|how (likely|confident|sure) (is it|are we [(in|about) @other [${DATE}]])) [that|of] [@it] [will|can|to] [${MAKES}|(${FINISH}) [@other] [by @value]]|how likely (is|are) @it to (${MAKES}|(${FINISH}) by @value)|[run|what [is]] [a|the] forecast [for @it]`]:
    forecast,
  [`(can|will) @it=(${PLAN}) ((${FINISH}) [@other] by|[still] (make|hit)) @value|can @it (${FINISH}) by @value`]:
    forecast,
  [`([is|are|does|do we have|is there] (anyone|anybody|any (people|teams|one))|who|which (people|teams|team|person)|(is|does) @it) [is|are|has|have] [got] ${OVERBOOKED}|${OVERBOOKED} (people|teams)`]:
    ({ it, scope }) => [
      { kind: 'overbooked', ...(it && { name: scope.named(it, scope.role('assignee').target!).name }) },
    ],
  [`(why|how come) [is|are|will|does] @it [going to] [be] [so] [running] (${LATE}|slip|miss ${ITS_DATE}) ${FOR}|what [is] (making @it late|(delaying|driving|causing) [the delay (to|on|in)] @it [${DATE}|delay]|causing the delay|holding @it=(${PLAN}) up)`]:
    (said) => [{ kind: 'why', ...goalIn(said) }],
  [`(why|how come) [is|does|will|can|must] [not] @it [not] [(have|has|need|needs) to] @field [(so|that|this) (early|late|soon|long)|then|earlier|sooner|later|when it does|(on|in|until|before) @value]|(why is|explain|what (sets|drives|determines)) ([the] @field (of|for) @it|@it @field)`]:
    ({ it, field, value, scope }) => {
      const { name, table } = scope.named(it, scope.tasks, scope.goals);
      need(!scope.is(field, `${STATES.blocked}|${STATES.done}`) && (!value || scope.rows(`in ${value}`, scope.tasks)));
      return [{ kind: 'why', name, column: scope.column(field, table).name }];
    },
  [`(what [would|will] [happen|happens|changes] [to @other]|what [is] the (impact|effect) [on @other]|${WILL} (${MAKES}|[be] (on track|late|ok) ${FOR})) if @rest|(suppose|say|imagine|what [is] the (impact|effect) of) @rest`]:
    whatIf,
  'if @rest [,] [then] (what (happens|would happen|then) [to @other]|(will|would|do|are|is|can) @it=(we|the) @other)':
    whatIf,
};
