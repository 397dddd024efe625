import { observer } from 'mobx-react-lite';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { InputError } from '../../tables/input-error';
import { Button } from '../../ui/button';
import { Field } from '../../ui/field';
import { useId } from '../../ui/use-id';
import { askSettings, changeAskSettings } from './model-settings';
import type { AskSettings } from './model-settings';

const USUAL_SERVERS = [
  ['https://api.openai.com/v1', 'OpenAI'],
  ['http://localhost:11434/v1', 'Ollama'],
  ['http://localhost:1234/v1', 'LM Studio'],
  ['http://localhost:8080/v1', 'llama.cpp'],
];

function ConnectionTest({ settings }: { readonly settings: AskSettings }): JSX.Element {
  const [outcome, setOutcome] = useState<{ text: string; isError?: boolean }>();
  const [running, setRunning] = useState<AbortController>();
  // A test's result shows only while the settings are those that were tested.
  useEffect(() => setOutcome(undefined), [settings]);
  useEffect(() => () => running?.abort(), [running, settings]);
  const test = async (): Promise<void> => {
    const controller = new AbortController();
    setRunning(controller);
    setOutcome({ text: 'Testing…' });
    try {
      const client = await (await import('./run-request')).clientFor(settings);
      setOutcome({ text: await client.test(controller.signal) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (!controller.signal.aborted) setOutcome({ text: error.message, isError: true });
    }
  };
  return (
    <div class="bp-row">
      <Button onClick={() => void test()}>Test connection</Button>
      <p class={`bp-grow ${outcome?.isError ? 'bp-error' : ''}`} role="status">
        {outcome?.text}
      </p>
    </div>
  );
}

export const ModelFields = observer(function ModelFields(): JSX.Element {
  const settings = askSettings();
  const servers = useId();
  const input = (name: 'baseUrl' | 'model' | 'key', more: object = {}): JSX.Element => (
    <input
      class="bp-input"
      autocomplete="off"
      spellcheck={false}
      defaultValue={settings[name]}
      onInput={(event) => changeAskSettings({ [name]: event.currentTarget.value.trim() })}
      {...more}
    />
  );
  return (
    <>
      <Field label="Who answers in the Ask box">
        <select
          class="bp-input"
          value={settings.usesModel ? 'model' : ''}
          onChange={(event) => changeAskSettings({ usesModel: event.currentTarget.value === 'model' })}
        >
          <option value="">The built-in interpreter (nothing is sent)</option>
          <option value="model">A model on OpenAI or a compatible server</option>
        </select>
      </Field>
      {settings.usesModel && (
        <>
          <Field label="Base URL">{input('baseUrl', { list: servers, placeholder: 'Ends in /v1, as a rule' })}</Field>
          <datalist id={servers}>
            {USUAL_SERVERS.map(([url, name]) => (
              <option value={url}>{name}</option>
            ))}
          </datalist>
          <Field label="Model" hint="It needs a context of 16,000 tokens or more.">
            {input('model')}
          </Field>
          <Field label="Key" hint="Kept only until this tab closes, and never in a plan. A local server may need none.">
            {input('key', { type: 'password' })}
          </Field>
          <Field label="Time limit in seconds">
            <input
              class="bp-input"
              type="number"
              defaultValue={settings.timeoutSeconds}
              onInput={(event) => changeAskSettings({ timeoutSeconds: Number(event.currentTarget.value) })}
            />
          </Field>
          <label class="bp-row">
            <input
              type="checkbox"
              checked={settings.sendsRows}
              onChange={(event) => changeAskSettings({ sendsRows: event.currentTarget.checked })}
            />
            Also send the first 10 rows
          </label>
          <label class="bp-row">
            <input
              type="checkbox"
              checked={settings.sendsLookUps}
              onChange={(event) => changeAskSettings({ sendsLookUps: event.currentTarget.checked })}
            />
            Send the cells that it looks up without asking me each time
          </label>
          <small class="bp-muted">
            The tables, their columns and choices, the names of people and key results, the plan’s start and finish, and
            the current view are always sent.
          </small>
          <ConnectionTest settings={settings} />
        </>
      )}
    </>
  );
});
