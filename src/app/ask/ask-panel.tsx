import { Settings } from 'lucide-preact';
import { observer } from 'mobx-react-lite';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { suggestedRequests } from '../../ai/suggestions';
import { IS_ENTERPRISE } from '../../grid/edition';
import { InputError } from '../../tables/input-error';
import { Button } from '../../ui/button';
import { Dialog } from '../../ui/dialog';
import type { PartProps } from '../feature';
import type { Workspace } from '../workspace';
import { bodyToSend } from './run-request';
import { Conversation } from './conversation';
import { chosenModel } from './model-settings';
import { ModelFields } from './model-fields';
import { showSent, TurnCard } from './turn-card';

function openSettings({ messages }: Workspace): void {
  messages.open((close) => (
    <Dialog title="Ask settings" width={500} onClose={close} onSubmit={close} hasDone>
      <ModelFields />
    </Dialog>
  ));
}

const Source = observer(function Source({ workspace }: PartProps): JSX.Element {
  const settings = chosenModel();
  const showNext = async (): Promise<void> => {
    try {
      showSent(workspace, 'What will be sent', [await bodyToSend(workspace.state(Conversation), settings!)]);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      workspace.messages.say({ text: error.message, isError: true });
    }
  };
  return (
    <div class="bp-row">
      <p class="bp-grow bp-muted">
        {settings
          ? `${settings.model || 'A model'} answers. `
          : 'The built-in interpreter answers. Nothing leaves this computer.'}
        {settings && (
          <button type="button" class="bp-link" onClick={() => void showNext()}>
            What will be sent
          </button>
        )}
      </p>
      <Button icon={Settings} onClick={() => openSettings(workspace)}>
        {settings ? 'Settings' : 'Use a model'}
      </Button>
    </div>
  );
});

export const AskPanel = observer(function AskPanel({ workspace }: PartProps): JSX.Element {
  const conversation = workspace.state(Conversation);
  const { table } = workspace;
  const suggestions = useMemo(() => [...suggestedRequests(table, IS_ENTERPRISE), 'reset the view'], [table]);
  const [last, ...earlier] = conversation.turns.filter((turn) => turn.table === table).reverse();
  return (
    <>
      <Source workspace={workspace} />
      <div role="status">{last && <TurnCard key={last.id} workspace={workspace} turn={last} />}</div>
      {!(last?.proposal ?? last?.consent ?? last?.choice) && (
        <section>
          <h3>Try</h3>
          {suggestions.map((request) => (
            <button type="button" class="bp-option" onClick={() => void conversation.ask(request)}>
              {request}
            </button>
          ))}
          <p class="bp-muted">
            Ask a question, say what to change, or name the rows to show. Follow up with “only those…”, “also…” or
            “undo”.
          </p>
        </section>
      )}
      {earlier.length > 0 && <h3>Earlier</h3>}
      {earlier.map((turn) => (
        <TurnCard key={turn.id} workspace={workspace} turn={turn} />
      ))}
    </>
  );
});
