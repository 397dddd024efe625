// Questions of how the plan stands, why, and what a change would do.
import type { Question } from '../../questions/kinds';
import { STATES } from '../words/synonyms';
import { dayIn, roleIn } from './cells';
import { changesIn } from './changes';
import { need } from './forms';
import type { Forms, Said } from './forms';
import { PLAN } from './scope';
import type { Scope } from './scope';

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
function goalIn({ it, other }: Said, scope: Scope): { name?: string } {
  const [name, another] = [it, other].filter((text) => text !== '' && !scope.is(text, PLAN));
  need(another === undefined);
  return name === undefined ? {} : { name: scope.named(name, scope.goals, scope.tasks).name };
}

const outlook =
  (asks: NonNullable<Question<'outlook'>['asks']>) =>
  (said: Said, scope: Scope): Question[] => [{ kind: 'outlook', asks, ...goalIn(said, scope) }];

function forecast(said: Said, scope: Scope): Question[] {
  const { name } = goalIn(said, scope);
  const by = said.value && dayIn(said.value, roleIn(scope, 'end'), scope);
  return [{ kind: 'forecast', ...(name && { name: scope.named(name, scope.goals).name }), ...(by && { by }) }];
}

const whatIf = ({ rest }: Said, scope: Scope): Question[] => [
  {
    kind: 'whatIf',
    changes: changesIn(
      rest.replace(/^(we|i) (were to )?/i, '').replace(/^(?:delay|postpone) (.+) by /i, '$1 slips by '),
      scope,
    ),
  },
];

export const OUTLOOK_QUESTIONS: Forms<Scope, Question[]> = {
  [`[write|draft|prepare|send|i need|get|i (get|have)|what [is]] [me] [up] [a|an|the] [quick|short|brief|weekly|overall|current] ([project|plan] (status|progress) (update|report|summary)|[project|plan] (status|update|summary|overview)) [(of|on|for) (${PLAN})]|summarise (${PLAN})|summarize (${PLAN})|(catch|update) me [up]|where (do|does|are|is) (${PLAN}) [stand|at]|how [is|are] (${PLAN}|it) (going|doing|looking)`]:
    () => [{ kind: 'status' }],
  [`(${WILL} [be|looking]|[@it] [still]) (on (track|schedule|plan|course|target)|ok|okay|in good shape) ${FOR}`]: (
    said,
    scope,
  ) =>
    outlook('onTrack')(
      need((/^\W*(\w+ )?(is|are|am|will)\b|\bwe\b|\?$/i.test(scope.open.text) && said) || undefined),
      scope,
    ),
  [`${WILL} (${MAKES}|on time ${FOR})`]: outlook('inTime'),
  [`${WILL} ([be|finish|run|running] late ${FOR}|slip|miss ${ITS_DATE})`]: outlook('late'),
  [`${WILL} [be|running|falling] (${LATE}) ${FOR}`]: outlook('behind'),
  [`[by] how [far|much|many days] (late|behind [schedule]) (is|are|will) @it [going to] [be|running] ${FOR}|[by] how (much|many days) (is|are|will) @it [be|running] (late|behind|miss ${ITS_DATE})`]:
    outlook('daysLate'),
  [`[how (much|many [days [of]])|what [is] (the|our)] (${SPARE}|days|time) [is there|are there|is|(do|does|has|have) @it [have|got]] @way=[to spare] [left] [(on|for|in|before) @other]`]:
    (said, scope) => {
      const { name } = goalIn(said, scope);
      need(said.way || !/^(how \w+ |what\S* (is )?\w+ )?(days|time) (?!of|to spare)/i.test(`${scope.open.text} `));
      if (!name || scope.named(name).table === scope.goals) return outlook('daysToSpare')(said, scope);
      return [{ kind: 'figure', table: scope.tasks.name, name, of: `[${roleIn(scope, 'slack').name}]`, total: 'each' }];
    },
  [`([what [are|is]] [the|our] (chance|chances|odds|probability|likelihood)|how (likely|confident|sure) (is it|are we)) [that|of] [@it] [will|can|to] [${MAKES}|(${FINISH}) [@other] [by @value]]|how likely (is|are) @it to (${MAKES}|(${FINISH}) by @value)|[run|what [is]] [a|the] forecast [for @it]`]:
    forecast,
  [`(can|will) @it=(${PLAN}) (${FINISH}) [@other] by @value|can @it (${FINISH}) by @value`]: forecast,
  [`([is|are|does|do we have|is there] (anyone|anybody|any (people|teams|one))|who|which (people|teams|team|person)|(is|does) @it) [is|are|has|have] [got] ${OVERBOOKED}|${OVERBOOKED} (people|teams)`]:
    ({ it }, scope) => [
      { kind: 'overbooked', ...(it && { name: scope.named(it, roleIn(scope, 'assignee').target!).name }) },
    ],
  [`(why|how come) [is|are|will|does] @it [going to] [be] [so] [running] (${LATE}|slip|miss ${ITS_DATE}) ${FOR}|what [is] (making @it late|(delaying|driving|causing) [the delay (to|on|in)] @it [${DATE}]|causing the delay|holding @it=(${PLAN}) up)`]:
    (said, scope) => [{ kind: 'why', ...goalIn(said, scope) }],
  [`(why|how come) [is|does|will|can|must] [not] @it [not] [(have|has|need|needs) to] @field [(so|that|this) (early|late|soon|long)|then|earlier|sooner|later|when it does|(on|in|until|before) @value]|(why is|explain|what (sets|drives|determines)) ([the] @field (of|for) @it|@it @field)`]:
    ({ it, field, value }, scope) => {
      const { name, table } = scope.named(it, scope.tasks, scope.goals);
      need(!scope.is(field, `${STATES.blocked}|${STATES.done}`) && (!value || scope.rows(`in ${value}`, scope.tasks)));
      return [{ kind: 'why', name, column: scope.column(field, table).name }];
    },
  [`(what [would|will] [happen|happens|changes] [to @other]|what [is] the (impact|effect) [on @other]|${WILL} (${MAKES}|[be] (on track|late|ok) ${FOR})) if @rest|(suppose|say|imagine) @rest`]:
    whatIf,
  'if @rest [,] [then] (what (happens|would happen|then) [to @other]|(will|would|do|are|is|can) @it=(we|the) @other)':
    whatIf,
};
