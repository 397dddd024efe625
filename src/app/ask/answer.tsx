import { CircleHelp, LoaderCircle, Sparkles, TriangleAlert, Undo2, X } from 'lucide-preact';
import { observer } from 'mobx-react-lite';
import type { JSX } from 'preact';
import { Button } from '../../ui/button';
import type { PartProps } from '../feature';
import { Conversation } from './conversation';
import { ASK_PANEL } from './panel-id';
import { answerText, modelWordsText } from './turn';
import type { Turn } from './turn';

/** A longer one waits in the panel. */
const LONGEST_WORKING = 180;

export function toneOf({ state }: Turn): 'danger' | 'warning' | 'accent' {
  return state === 'failed' ? 'danger' : state === 'declined' ? 'warning' : 'accent';
}

/** What a model said, set apart from what Backplan calculated. */
export function ModelWords({ turn }: { readonly turn: Turn }): JSX.Element | null {
  const words = modelWordsText(turn);
  return words ? <span class="bp-ask-words">{words}</span> : null;
}

/** An answer is for the plan as it was when it was asked. */
export const OutOfDate = observer(function OutOfDate({ workspace, turn }: PartProps & { readonly turn: Turn }) {
  const conversation = workspace.state(Conversation);
  const isAnswer = turn.state === 'answered' && turn.reply?.questions.length;
  if (!isAnswer || turn.answeredAt === conversation.edits) return null;
  return (
    <span class="bp-ask-stale">
      The plan has been edited since.{' '}
      <button type="button" class="bp-link" onClick={() => void conversation.ask(turn.request)}>
        Ask again
      </button>
    </span>
  );
});

/** A figure is only as right as the reading of its question, so that shows beside it. */
function Working({ turn: { reply, answers = [], state } }: { readonly turn: Turn }): JSX.Element | null {
  const ofFigures = answers.filter((_, place) => reply?.questions[place]?.kind === 'figure');
  const text = ofFigures.flatMap(({ working }) => working ?? []).join(' ');
  return text && text.length <= LONGEST_WORKING && state === 'answered' ? (
    <span class="bp-ask-working">{text}</span>
  ) : null;
}

function panelLabel({ proposal, answers, state, consent, choice }: Turn): string {
  if (proposal || consent || choice) return 'Review';
  if (state === 'declined') return 'What can I ask?';
  return answers?.length ? 'Show how' : 'History';
}

/** Cancel while a turn waits, and Revert while its change is the last that stands. */
export const TurnButton = observer(function TurnButton({
  workspace,
  turn,
}: PartProps & { readonly turn: Turn }): JSX.Element | null {
  const conversation = workspace.state(Conversation);
  if (turn.state === 'waiting')
    return turn.model === undefined ? null : <Button onClick={() => conversation.cancel()}>Cancel</Button>;
  if (conversation.revertible(turn.table)?.id !== turn.id) return null;
  return (
    <Button icon={Undo2} onClick={() => conversation.revert(turn)}>
      Revert
    </Button>
  );
});

/** The last answer, above the grid, unless the panel shows it. The region is always there, so that screen readers speak it. */
export const AnswerStrip = observer(function AnswerStrip({ workspace }: PartProps): JSX.Element {
  const conversation = workspace.state(Conversation);
  const turn = workspace.panel === ASK_PANEL ? undefined : conversation.shown;
  const icons = {
    waiting: LoaderCircle,
    failed: TriangleAlert,
    declined: CircleHelp,
    answered: Sparkles,
    cancelled: X,
    reverted: Undo2,
  };
  const Icon = icons[turn?.state ?? 'answered'];
  return (
    <div role="status" aria-label="Answer">
      {turn && (
        <div class="bp-banner bp-answer" data-tone={toneOf(turn)} data-state={turn.state}>
          <Icon size={16} aria-hidden="true" />
          <p class="bp-grow">
            <strong>{turn.request}</strong> {answerText(turn)} <Working turn={turn} /> <ModelWords turn={turn} />{' '}
            <OutOfDate workspace={workspace} turn={turn} />
          </p>
          <TurnButton workspace={workspace} turn={turn} />
          <Button kind="quiet" onClick={() => workspace.showPanel(ASK_PANEL)}>
            {panelLabel(turn)}
          </Button>
          <Button kind="quiet" icon={X} label="Dismiss the answer" onClick={() => conversation.dismiss()} />
        </div>
      )}
    </div>
  );
});
