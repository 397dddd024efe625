import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { CommandGroups } from '../../ui/command';
import { Menu } from '../../ui/menu';
import type { Point } from '../editing/drag';

export interface OpenMenu {
  readonly at: Point;
  readonly groups: CommandGroups;
}

interface PointMenuProps extends OpenMenu {
  readonly surface: HTMLElement;
  readonly onClose: () => void;
}

/** A menu at a point. It hangs from a mark that hands the keyboard back to the timeline. */
export function PointMenu({ at, groups, surface, onClose }: PointMenuProps): JSX.Element {
  const [anchor, setAnchor] = useState<HTMLElement | null>(null);
  return (
    <>
      <span
        ref={setAnchor}
        class="bp-menu-point"
        style={{ left: `${at.x}px`, top: `${at.y}px` }}
        tabIndex={-1}
        onFocus={() => surface.focus()}
      />
      {anchor && <Menu anchor={anchor} groups={groups} onClose={onClose} />}
    </>
  );
}
