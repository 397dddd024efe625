import { action } from 'mobx';
import type { Difference } from '../../plan/preview';
import type { Ghost, Workspace } from '../workspace';

/** The newest layer shows: a preview inside a what-if covers the what-if's own ghosts until it closes. */
class Layers {
  readonly all = new Set<ReadonlyMap<number, Ghost>>();
}

/** Has the timeline draw one side of a difference. Returns the function that takes the ghost bars away. */
export function showGhosts(workspace: Workspace, { moved }: Difference, side: 'before' | 'after'): () => void {
  const ghosts = new Map<number, Ghost>();
  for (const task of moved) {
    const { start, end } = task[side];
    if (start && end) ghosts.set(task.id, { start, end });
  }
  const { all } = workspace.state(Layers);
  const showNewest = action(() => (workspace.ghosts = [...all].at(-1)));
  all.add(ghosts);
  showNewest();
  return () => {
    all.delete(ghosts);
    showNewest();
  };
}
