/** Each task's parent, as an index in the list. */
export type Parents = (number | undefined)[];

/** A task's parent is the nearest task above it that lies at least `step` less deep. */
export function parentsByDepth(depths: readonly (number | undefined)[], step = 1): Parents {
  const open: { task: number; depth: number }[] = [];
  return depths.map((depth, task) => {
    if (depth === undefined) return undefined;
    while ((open.at(-1)?.depth ?? -Infinity) > depth - step) open.pop();
    const parent = open.at(-1)?.task;
    open.push({ task, depth });
    return parent;
  });
}

/** One stray space is not an indent. */
export function parentsByIndent(names: readonly string[]): Parents {
  const width = (name: string): number =>
    name.slice(0, name.length - name.trimStart().length).replace(/[\t\u3000]/g, '    ').length;
  return parentsByDepth(names.map(width), 2);
}

/** "1.0" and "1." are 1. */
export const wbsKey = (number: string): string => number.slice(0, 500).replace(/(\.0)*\.?$/, '');

/** The tasks that do not stand among their parent's rows, so that the outline moves them. */
export function displaced(parents: Parents): number[] {
  const open: number[] = [];
  return [...parents.keys()].filter((task) => {
    const at = open.lastIndexOf(parents[task] ?? -1);
    if (at < 0 && parents[task] !== undefined) return true;
    open.splice(at + 1, Infinity, task);
    return false;
  });
}

/** "1.2.3" is under "1.2", and "1.1" under "1" or "1.0". Of rows with one number, the nearest above is meant. */
export function parentsByWbs(numbers: readonly string[]): Parents {
  const keys = numbers.map(wbsKey);
  const tasks = new Map<string, number>();
  for (const [task, key] of keys.entries()) if (key !== '' && !tasks.has(key)) tasks.set(key, task);
  const project = keys[0] === '0' ? 0 : undefined;
  const parents = keys.map((key, task) => {
    if (key !== '') tasks.set(key, task);
    for (let end = key.lastIndexOf('.'); end > 0; end = key.lastIndexOf('.', end - 1)) {
      const parent = tasks.get(key.slice(0, end));
      if (parent !== undefined) return parent;
    }
    return task === project || key === '' ? undefined : project;
  });
  if (tasks.size >= keys.filter(Boolean).length * 0.8) return parents;
  // Codes that repeat, as in Primavera, name a task's group and not the task. A numbering that starts again stays in order.
  const startsAgain =
    keys.every((key, task) => key === '' || key !== keys[task - 1]) && displaced(parents).length === 0;
  return startsAgain ? parents : [];
}

/** Cuts each loop of parents at one task, and gives those tasks. */
export function cutLoops(parents: Parents): number[] {
  const walkOf = new Int32Array(parents.length).fill(-1);
  const cut: number[] = [];
  for (let start = 0; start < parents.length; start++) {
    let task: number | undefined = start;
    for (; task !== undefined && walkOf[task] === -1; task = parents[task]) walkOf[task] = start;
    if (task === undefined || walkOf[task] !== start) continue;
    parents[task] = undefined;
    cut.push(task);
  }
  return cut;
}

export const showsOutline = (parents: Parents | undefined): parents is Parents =>
  parents?.some((each) => each !== undefined) === true;
