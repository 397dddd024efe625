import type { Module } from 'ag-grid-community';
import {
  AggregationModule,
  AiToolkitModule,
  CellSelectionModule,
  ClipboardModule,
  ColumnMenuModule,
  ContextMenuModule,
  LicenseManager,
  MultiFilterModule,
  NotesModule,
  PivotModule,
  RowGroupingModule,
  SetFilterModule,
  TreeDataModule,
} from 'ag-grid-enterprise';

/** All of AG Grid Enterprise that is used. The community build puts `edition-community.ts` in this file's place. */
export const IS_ENTERPRISE: boolean = true;

export const EDITION_MODULES: readonly Module[] = [
  AggregationModule,
  AiToolkitModule,
  CellSelectionModule,
  ClipboardModule,
  ColumnMenuModule,
  ContextMenuModule,
  MultiFilterModule,
  NotesModule,
  PivotModule,
  RowGroupingModule,
  SetFilterModule,
  TreeDataModule,
];

export function setLicenceKey(key: string): void {
  LicenseManager.setLicenseKey(key);
}
