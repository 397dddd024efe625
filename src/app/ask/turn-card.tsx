import type { JSX } from 'preact';
import { TASK } from '../../plan/keys';
import type { Row } from '../../tables/row';
import { showCell } from '../../tables/text/cell-text';
import { Button } from '../../ui/button';
import { Dialog } from '../../ui/dialog';
import type { PartProps } from '../feature';
import { PreviewCard } from '../preview/preview-card';
import type { Workspace } from '../workspace';
import { ModelWords, OutOfDate, toneOf, TurnButton } from './answer';
import { AnswerDetails } from './answer-details';
import { Conversation } from './conversation';
import { answerText } from './turn';
import type { Turn } from './turn';

const ROWS_OFFERED = 12;

export function showSent({ messages }: Workspace, title: string, bodies: readonly string[]): void {
  messages.open((close) => (
    <Dialog title={title} width={760} onClose={close}>
      <p class="bp-muted">This is the whole body. The key goes beside it, in a header.</p>
      {bodies.map((body) => (
        <pre class="bp-ask-sent" tabIndex={0}>
          {body}
        </pre>
      ))}
    </Dialog>
  ));
}

/** What tells a row from another of the same name. */
function placeOf(row: Row): string {
  const columns = [TASK.parent, TASK.keyResult].flatMap((key) => row.table.column(key) ?? []);
  const places = columns.filter(({ target }) => target).map((column) => showCell(row, column));
  return [`#${row.id}`, ...places.filter(Boolean)].join(' · ');
}

function Choices({
  workspace,
  turn,
  rows,
}: PartProps & { readonly turn: Turn; readonly rows: readonly Row[] }): JSX.Element {
  const offered = rows.filter(({ exists }) => exists).slice(0, ROWS_OFFERED);
  return (
    <div role="group" aria-label="Rows that fit">
      {offered.map((row) => (
        <button type="button" class="bp-option" onClick={() => void workspace.state(Conversation).pick(turn, row)}>
          {row.label} <small class="bp-muted">{placeOf(row)}</small>
        </button>
      ))}
      {rows.length > ROWS_OFFERED && <p class="bp-muted">More fit. Ask again with more of the name.</p>}
    </div>
  );
}

function Consent({ found, decide }: NonNullable<Turn['consent']>): JSX.Element {
  return (
    <>
      <pre class="bp-ask-sent bp-ask-found" tabIndex={0} aria-label="What would be sent">
        {found}
      </pre>
      <div class="bp-row">
        <Button kind="primary" onClick={() => decide(true)}>
          Send this
        </Button>
        <Button onClick={() => decide(false)}>Do not send</Button>
      </div>
    </>
  );
}

export function TurnCard({ workspace, turn }: PartProps & { readonly turn: Turn }): JSX.Element {
  const { id, request, model, result, proposal, answers, choice, consent, sent, state, text } = turn;
  const closePreview = (isApplied: boolean): void =>
    workspace
      .state(Conversation)
      .update(id, { proposal: undefined, isApplied, text: `${text} ${isApplied ? 'Applied.' : 'Discarded.'}` });
  return (
    <article class="bp-ask-turn" data-tone={toneOf(turn)} aria-label={request}>
      <h3>{request}</h3>
      <p class="bp-ask-text">
        {choice ? `Several rows fit “${choice.unclear.words}”. Which do you mean?` : answerText(turn)}
      </p>
      <ModelWords turn={turn} />
      <OutOfDate workspace={workspace} turn={turn} />
      {choice && <Choices workspace={workspace} turn={turn} rows={choice.unclear.rows} />}
      {consent && <Consent {...consent} />}
      {state === 'answered' &&
        answers?.map((answer) => <AnswerDetails workspace={workspace} request={request} answer={answer} />)}
      {result && state === 'answered' && (
        <div class="bp-row bp-ask-result">
          <strong>{result.count}</strong>
          {result.chips.map((chip) => (
            <span class="bp-chip" title={chip}>
              <span class="bp-clip">{chip}</span>
            </span>
          ))}
        </div>
      )}
      {proposal && <PreviewCard workspace={workspace} preview={proposal.preview} onClose={closePreview} />}
      <div class="bp-row">
        <small class="bp-grow bp-muted">{model ?? 'Built-in interpreter'}</small>
        {sent.length > 0 && (
          <button type="button" class="bp-link" onClick={() => showSent(workspace, 'What was sent', sent)}>
            What was sent
          </button>
        )}
        <TurnButton workspace={workspace} turn={turn} />
      </div>
    </article>
  );
}
