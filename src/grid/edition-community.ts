import type { Module } from 'ag-grid-community';

export const IS_ENTERPRISE: boolean = false;
export const EDITION_MODULES: readonly Module[] = [];
export function setLicenceKey(): void {}
