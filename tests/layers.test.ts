import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { expect, test } from 'vitest';

/** From the top down. A folder may import from itself and from the layers below its own. */
const LAYERS = [
  ['index.ts', 'app', 'cli'],
  ['grid', 'timeline', 'board', 'server'],
  ['ui'],
  ['library', 'mcp'],
  ['team'],
  ['ai', 'files'],
  ['plan'],
  ['tables'],
  ['formulas', 'schedule'],
  ['time'],
  ['collections'],
];
const folderOf = (path) => path.split(sep)[0];
const layerOf = (path) => LAYERS.findIndex((layer) => layer.includes(folderOf(path)));

const sources = new Map(
  readdirSync('src', { recursive: true })
    .filter((path) => /\.tsx?$/.test(path))
    .map((path) => [path, readFileSync(join('src', path), 'utf8')]),
);

const imports = [...sources].flatMap(([path, text]) =>
  [...text.matchAll(/(?:^(?:import|export) (type )?(?:[^;']* from )?|\bimport\()'([^']+)'/gm)].map(
    ([, type, from]) => ({
      path,
      from,
      isTypeOnly: type !== undefined,
    }),
  ),
);

/** For each file, the files that it loads when it runs, at once or on demand. */
const loads = new Map([...sources.keys()].map((path) => [path, []]));
for (const { path, from, isTypeOnly } of imports) {
  const target = ['.ts', '.tsx'].map((end) => join(dirname(path), from) + end).find((file) => sources.has(file));
  if (from.startsWith('.') && target && !isTypeOnly) loads.get(path).push(target);
}

function circlesIn(graph) {
  const circles = [];
  const done = new Set();
  const visit = (file, trail) => {
    if (trail.includes(file)) circles.push([...trail.slice(trail.indexOf(file)), file].join(' → '));
    else if (!done.has(file)) {
      for (const next of graph.get(file)) visit(next, [...trail, file]);
      done.add(file);
    }
  };
  for (const file of graph.keys()) visit(file, []);
  return circles;
}

test('imports point downward', () => {
  const local = imports.filter(({ from }) => from.startsWith('.'));
  const upward = local.filter(({ path, from }) => {
    const target = join(dirname(path), from);
    return layerOf(path) < 0 || (folderOf(target) !== folderOf(path) && layerOf(target) <= layerOf(path));
  });
  expect(local.length).toBeGreaterThan(100);
  expect(upward).toEqual([]);
});

test('no files load each other in a circle', () => {
  expect(circlesIn(new Map(Object.entries({ a: ['b'], b: ['c'], c: ['b'] })))).toEqual(['b → c → b']);
  expect([...loads.values()].flat().length).toBeGreaterThan(1000);
  expect(circlesIn(loads)).toEqual([]);
});

test('scheduling knows nothing of the people’s features, which build on it', () => {
  const isIn = (path, folder) => path.startsWith(join('plan', folder, sep));
  expect(
    imports.filter(({ path, from }) => isIn(path, 'scheduling') && isIn(join(dirname(path), from), 'people')),
  ).toEqual([]);
});

test.each([
  ['AG Grid', /^ag-grid/, ['grid']],
  ['Preact', /preact|mobx-react/, ['app', 'grid', 'timeline', 'board', 'ui']],
  ['MCP', /^@modelcontextprotocol/, ['mcp', 'cli']],
  ['Node', /^node:/, ['cli', 'server']],
  ['HyperFormula, which is GPL,', /^hyperformula/, []],
])('%s is imported only where it belongs', (_, pattern, folders) => {
  expect(imports.filter(({ path, from }) => pattern.test(from) && !folders.includes(folderOf(path)))).toEqual([]);
});

test('the page and the library load nothing of the MCP tools', () => {
  const importers = imports.filter(({ path, from }) => folderOf(join(dirname(path), from)) === 'mcp');
  expect(new Set(importers.map(({ path }) => folderOf(path)))).toEqual(new Set(['mcp', 'cli', 'server']));
});

test('no file asks for a column type by name, or keeps a table of them', () => {
  const byName = /[sS]pec\.type [!=]== '|includes\([\w.]*[sS]pec\.type\)|Record<ColumnTypeName/;
  expect([...sources].flatMap(([path, text]) => (byName.test(text) ? path : []))).toEqual([]);
});

test('only the grid’s layout finds elements by AG Grid’s class names', () => {
  const finders = [...sources].flatMap(([path, text]) => (/['"`][^'"`\n]*\.ag-[a-z]/.test(text) ? path : []));
  expect(finders).toEqual([join('grid', 'layout.ts')]);
});

test('nothing above the edits writes to a plan’s tables', () => {
  const WRITES = /\b[bB]ook\.change\(|\.(changeAll|transact|enter|takeBack)\(|\b[A-Z_]{4,}\.set\(|\b(row|task)\.set\(/;
  // These run edits, or write only to a plan or a copy of their own, or only to this person's view.
  const harmless = [
    'runEdits',
    'asOneStep',
    'Preview',
    'withFormula',
    'resultInCell',
    'showView',
    'showOwnViews',
    'Recorder',
    'Outbox',
    'MasterCopy',
  ];
  const ownPlans = [
    'bookFromRows',
    'stockBook',
    'levellingOutcome',
    'editStructure',
    'replaySteps',
    'scheduledSample',
    'shippedTemplate',
    'onWorkingDays',
  ];
  // These only hold the rules and offers that edits run.
  const holders = ['Workbook', 'Row', 'SCHEDULING', 'unknownRow'];
  const exempt = [...harmless, ...ownPlans, ...holders];
  const declarations = [...sources]
    .filter(([path]) => ['plan', 'tables'].includes(folderOf(path)) && !path.includes(join('edits', 'kinds')))
    .flatMap(([path, text]) =>
      text.split(/^(?=(?:export )?(?:function\*?|const|class) )/m).map((body) => {
        return { path, name: /^(?:export )?(?:function\*?|const|class) (\w+)/.exec(body)?.[1], body };
      }),
    )
    .filter(({ name }) => name && !exempt.includes(name));
  const importsOf = (path) =>
    [...sources.get(path).matchAll(/^import \{([^}]*)\}/gm)].flatMap(([, names]) => names.match(/\w+/g));
  const writers = new Set(declarations.filter(({ body }) => WRITES.test(body)));
  for (const writer of writers)
    for (const other of declarations)
      if (
        other.body.includes(`${writer.name}(`) &&
        (other.path === writer.path || importsOf(other.path).includes(writer.name))
      )
        writers.add(other);
  const names = new Set([...writers].map(({ name }) => name));
  expect(['setCell', 'putCell', 'setLink', 'renameColumn', 'saveBaseline'].filter((name) => !names.has(name))).toEqual(
    [],
  );

  // The readers of files build plans that nobody else holds yet.
  const above = [...sources].filter(([path]) => layerOf(path) < layerOf('plan') && folderOf(path) !== 'files');
  const faults = above.flatMap(([path, text]) => [
    ...importsOf(path)
      .filter((name) => names.has(name))
      .map((name) => [path, name]),
    ...(WRITES.test(text) ? [[path, WRITES.exec(text)[0]]] : []),
  ]);
  expect(faults).toEqual([]);
});
