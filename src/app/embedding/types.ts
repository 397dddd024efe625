// What a page that embeds the app gives and gets.
import type { Edit } from '../../library/edit-type';
import type { Plan } from '../../library/plan';
import type { PlanRow, PlanStep } from '../../library/types';
import type { ZoomPreset } from '../../timeline/time/presets';

export interface PlanSelection {
  readonly table: string;
  /** From the top down. */
  readonly rows: readonly PlanRow[];
  /** The column that the cursor is in. */
  readonly column: string | null;
}

export interface MenuItem {
  /** Shown as text. */
  readonly label: string;
  readonly disabled?: boolean;
  /** If it throws or rejects, the planner is shown the error's message. */
  readonly run: () => unknown;
}

/** What shows, as JSON. */
export interface PlanView {
  readonly table: string;
  readonly layout: 'grid' | 'timeline' | 'board' | 'report';
  /** The text of the quick search. */
  readonly search: string;
  /** A true/false formula that rows must pass. */
  readonly formula: string;
  /** Column filters, sorting, grouping, widths, zoom and the like. Keep it and hand it back; `{}` resets them. */
  readonly state: object;
}

export interface MountOptions {
  /** An empty plan by default. */
  readonly plan?: Plan;
  /** The planner can look but not edit. The program's own edits still show. */
  readonly readOnly?: boolean;
  /** For showing and typing dates and numbers, such as `de-DE`. The browser's by default. */
  readonly locale?: string;
  /** By default the planner chooses, in Settings. */
  readonly theme?: 'light' | 'dark' | 'system';
  /** For AG Grid Enterprise, which has one key for the whole page. */
  readonly licenseKey?: string;
  readonly zoomPresets?: readonly ZoomPreset[];
  /** More items for the plan menu. Called each time that it is needed. */
  readonly planMenu?: () => readonly MenuItem[];
  /** More items for a cell's menu. */
  readonly cellMenu?: (selection: PlanSelection) => readonly MenuItem[];
  /**
   * Called before each of the planner's steps is made, while the plan reads as it would afterwards. A message or
   * `false` refuses the step.
   */
  readonly beforeEdit?: (step: PlanStep) => string | boolean | undefined | void;
  readonly onSelect?: (selection: PlanSelection) => void;
}

export interface AskResult {
  /** An `answer` may have changed the view too. A request that failed or was cancelled is `declined`. */
  readonly kind: 'view' | 'answer' | 'proposal' | 'declined';
  readonly text: string;
  /** Of an answer, spelt as the command line's JSON spells it. */
  readonly value?: unknown;
  /** Of a proposal, as `plan.apply` takes them. */
  readonly edits?: readonly Edit[];
}

export interface Mounted {
  /** The plan that shows. */
  readonly plan: Plan;
  /** Puts a request to the Ask box. Resolves once its answer shows. Only the planner can confirm a proposal. */
  ask(text: string): Promise<AskResult>;
  /** The tasks that pass the filters, in displayed order. While another table shows, all of them. */
  visibleRows(): PlanRow[];
  getView(): PlanView;
  /** Changes the parts that are given. Resolves once they show. Rejects, and changes nothing, where one is unsound. */
  setView(view: Partial<PlanView>): Promise<void>;
  destroy(): void;
}
