import { runInAction } from 'mobx';
import type { JSX } from 'preact';
import { showsFilterRow } from '../../grid/filters/filter-row';
import type { AppFeature, PartProps } from '../feature';
import { recall } from '../storage/remembered';
import { cellFilterCommands } from './cell-commands';
import { FilterButton } from './filter-button';
import { FilterStrip } from './filter-strip';
import './filters.css';
import { SearchBox } from './search-box';

runInAction(() => showsFilterRow.set(recall('localStorage', 'filterRow') !== 'hidden'));

function Toolbar({ workspace }: PartProps): JSX.Element {
  return (
    <>
      <SearchBox workspace={workspace} />
      <FilterButton workspace={workspace} />
    </>
  );
}

export const FILTERING: AppFeature = { Toolbar, Strip: FilterStrip, cellCommands: cellFilterCommands };
