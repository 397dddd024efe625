import { Sparkles } from 'lucide-preact';
import { untracked } from 'mobx';
import { observer } from 'mobx-react-lite';
import type { JSX } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import { suggestedRequests } from '../../ai/suggestions';
import { IS_ENTERPRISE } from '../../grid/edition';
import { Popover } from '../../ui/popover';
import { useId } from '../../ui/use-id';
import type { PartProps } from '../feature';
import { Conversation } from './conversation';
import { ASK_PANEL } from './panel-id';
import { chosenModel } from './model-settings';

export const AskBox = observer(function AskBox({ workspace }: PartProps): JSX.Element {
  const conversation = workspace.state(Conversation);
  const { table, panel } = workspace;
  const [text, setText] = useState('');
  const [isOpen, setOpen] = useState(false);
  const [active, setActive] = useState(-1);
  const form = useRef<HTMLFormElement>(null);
  const list = useId();
  const suggestions = useMemo(
    () => (isOpen ? untracked(() => suggestedRequests(table, IS_ENTERPRISE)) : []),
    [isOpen, table],
  );
  const isListing = isOpen && text === '' && suggestions.length > 0;
  const model = chosenModel()?.model;

  const close = (): void => {
    setOpen(false);
    setActive(-1);
  };
  const ask = async (request: string): Promise<void> => {
    close();
    setText('');
    const turn = await conversation.ask(request);
    // A request that changed nothing goes back in the box, so that it can be reworded.
    if (turn && !turn.choice && ['declined', 'failed'].includes(turn.state)) setText((typed) => typed || request);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === 'Escape') {
      if (!isListing) conversation.cancel();
      close();
    }
    if (step === undefined || text !== '') return;
    event.preventDefault();
    if (isListing) setActive((Math.max(active, step < 0 ? 0 : -1) + step + suggestions.length) % suggestions.length);
    else if (step < 0) setText(conversation.turns.at(-1)?.request ?? '');
    else setOpen(true);
  };
  const onSubmit = (event: Event): void => {
    event.preventDefault();
    void ask((isListing && suggestions[active]) || text);
  };
  return (
    <form ref={form} class="bp-ask-box" onSubmit={onSubmit}>
      <Sparkles size={16} aria-hidden="true" />
      <input
        role="combobox"
        aria-label="Ask"
        aria-expanded={isListing}
        aria-controls={isListing ? list : undefined}
        aria-activedescendant={isListing && active >= 0 ? `${list}-${active}` : undefined}
        autocomplete="off"
        maxLength={2000}
        placeholder="Ask a question, filter, or make a change"
        value={text}
        onInput={(event) => setText(event.currentTarget.value)}
        onFocus={() => setOpen(true)}
        onClick={() => setOpen(true)}
        onBlur={close}
        onKeyDown={onKeyDown}
      />
      <button
        type="button"
        class="bp-chip"
        data-tone={model === undefined ? 'neutral' : 'violet'}
        title={`${model === undefined ? 'The built-in interpreter' : 'This model'} answers. Open the Ask panel`}
        aria-expanded={panel === ASK_PANEL}
        onClick={() => workspace.showPanel(panel === ASK_PANEL ? undefined : ASK_PANEL)}
      >
        <span class="bp-clip">{model === undefined ? 'Built-in' : model || 'Model'}</span>
      </button>
      {isListing && (
        <Popover
          anchor={form.current!}
          id={list}
          role="listbox"
          aria-label="Suggested requests"
          class="bp-ask-suggestions"
        >
          {suggestions.map((request, place) => (
            <div
              id={`${list}-${place}`}
              role="option"
              aria-selected={place === active}
              class={`bp-option ${place === active ? 'bp-active' : ''}`}
              onMouseDown={(event) => event.preventDefault()}
              onClick={() => void ask(request)}
            >
              {request}
            </div>
          ))}
        </Popover>
      )}
    </form>
  );
});
