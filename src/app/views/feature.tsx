import type { JSX } from 'preact';
import type { AppFeature, PartProps } from '../feature';
import { ColumnsButton } from './columns-button';
import { GroupingStrip } from './grouping-strip';
import './views.css';
import { ViewsButton } from './views-button';

function Toolbar({ workspace }: PartProps): JSX.Element {
  return (
    <>
      <ColumnsButton workspace={workspace} />
      <ViewsButton workspace={workspace} />
    </>
  );
}

export const VIEWS: AppFeature = { Toolbar, Strip: GroupingStrip };
