import { Sparkles } from 'lucide-preact';
import { onDemand } from '../../ui/on-demand';
import type { AppFeature } from '../feature';
import { AnswerStrip } from './answer';
import { AskBox } from './ask-box';
import './ask.css';
import { Conversation } from './conversation';
import { ASK_PANEL } from './panel-id';
import { resultOf } from './turn';

export const ASK: AppFeature = {
  AskBox,
  Strip: AnswerStrip,
  Settings: onDemand(async () => (await import('./model-fields')).ModelFields),
  panels: [{ id: ASK_PANEL, title: 'Ask', Content: onDemand(async () => (await import('./ask-panel')).AskPanel) }],
  planCommands: ({ page }) => [
    {
      label: 'Ask',
      icon: Sparkles,
      shortcut: 'Ctrl+K',
      run: () => page.element?.querySelector<HTMLElement>('.bp-ask-box input')?.focus(),
    },
  ],
  start: (workspace) => workspace.state(Conversation).start(),
  ask: async (workspace, text) => resultOf(await workspace.state(Conversation).ask(text)),
};
