import type { LucideIcon } from 'lucide-preact';
import type { ComponentType } from 'preact';
import type { Cell } from '../grid/host';
import type { Column } from '../tables/column';
import type { PlanDocument } from '../tables/document';
import type { Row } from '../tables/row';
import type { Table } from '../tables/table';
import type { WallDate } from '../time/date';
import type { Command } from '../ui/command';
import type { AskResult } from './embedding/types';
import type { Workspace } from './workspace';

export interface PartProps {
  readonly workspace: Workspace;
}
export type Part = ComponentType<PartProps>;

/** A page of the side panel. `workspace.showPanel(id)` opens it. */
export interface Panel {
  readonly id: string;
  readonly title: string;
  readonly Content: Part;
}

/** A way to show a table, offered beside Grid where it `fits`. It stands beside the grid, or in its place. */
export interface Layout {
  readonly id: 'timeline' | 'board' | 'report';
  readonly label: string;
  readonly icon: LucideIcon;
  readonly place: 'beside' | 'instead';
  readonly fits: (table: Table) => boolean;
  readonly Content: Part;
}

export interface Sample {
  readonly label: string;
  readonly make: (today: WallDate) => PlanDocument | Promise<PlanDocument>;
}

/** What one part of the app adds to the screen. Parts of a kind appear in the order of `features.ts`. */
export interface AppFeature {
  /** In the middle of the top bar. */
  readonly AskBox?: Part;
  /** In the top bar, beside the plan's name: whether the work is saved. */
  readonly Saved?: Part;
  /** In the top bar, after the plan's name: whether the deadline holds. It is never cut short. */
  readonly Verdict?: Part;
  /** At the right of the top bar, for the plan as a whole. */
  readonly TopBar?: Part;
  /** At the right of the table tabs, for the table that shows. Room is scarce at 1366 pixels. */
  readonly Toolbar?: Part;
  /** After the last table tab. */
  readonly AfterTabs?: Part;
  /** A strip of full width above the grid: the formula bar, chips, a warning. It shows nothing when it has nothing to say. */
  readonly Strip?: Part;
  /** A strip of full width under the grid. */
  readonly Drawer?: Part;
  /** A section of the Details panel, for the focused row and column. */
  readonly Details?: ComponentType<PartProps & { readonly row: Row; readonly column: Column | undefined }>;
  /** A section of the Settings dialog. */
  readonly Settings?: Part;
  readonly panels?: readonly Panel[];
  readonly layouts?: readonly Layout[];
  readonly samples?: readonly Sample[];
  /** For the Plan menu. Their shortcuts work anywhere on the page. */
  readonly planCommands?: (workspace: Workspace) => readonly Command[];
  /** For a cell's context menu. Their shortcuts work in the grid. */
  readonly cellCommands?: (workspace: Workspace, cell: Cell, selected: readonly Row[]) => readonly Command[];
  readonly headerCommands?: (workspace: Workspace, column: Column) => readonly Command[];
  /** For the menu of the table tab that is open. */
  readonly tableCommands?: (workspace: Workspace, table: Table) => readonly Command[];
  /** Sees the cells pasted into the grid first, and says whether it has dealt with them. */
  readonly takePaste?: (workspace: Workspace, cells: readonly (readonly string[])[]) => boolean;
  /** Runs when a plan is shown, with the app's root element. Returns what to do when it no longer is. */
  readonly start?: (workspace: Workspace, root: HTMLElement) => () => void;
  /** Answers `mount(…).ask`. */
  readonly ask?: (workspace: Workspace, text: string) => Promise<AskResult>;
}
