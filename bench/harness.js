// What the benchmarks share: a seeded plan, the source as one module, and runs in a process of their own.
import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

export const DUE = '3600-01-01';
export const SCRATCH = resolve('node_modules/.cache/backplan-bench');

export function seeded(seed) {
  return (below) => Math.floor(((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32) * below);
}

/** Key results of `group` tasks. Each task waits for one of the eight before it or, in a single group, for the last. */
export function planRows(size, group = 100) {
  const random = seeded(1);
  const task = (_, i) => ({
    'Row ID': i + 1,
    Task: `Task ${i + 1}`,
    'Key Result': `Goal ${Math.floor(i / group)}`,
    'Days to complete': 1 + random(9),
    'Dependent on': i % group ? [i - random(group === size ? 1 : Math.min(i % group, 8))] : [],
  });
  return {
    'Key Results': Array.from({ length: size / group }, (_, i) => ({ 'Key Result': `Goal ${i}`, 'Due Date': DUE })),
    Tasks: Array.from({ length: size }, task),
  };
}

/** Bundles bench/source.js, once, for `loadSource` here and in child processes. */
export async function buildSource() {
  const [{ build }, { lezer }] = await Promise.all([import('vite'), import('@lezer/generator/rollup')]);
  mkdirSync(SCRATCH, { recursive: true });
  await build({
    configFile: false,
    logLevel: 'error',
    publicDir: false,
    plugins: [lezer()],
    build: {
      outDir: resolve(SCRATCH, 'source'),
      minify: false,
      lib: { entry: { source: 'bench/source.js' }, formats: ['es'], fileName: (_, name) => `${name}.mjs` },
      rolldownOptions: {
        external: [/^node:/, 'mobx', 'fflate'],
        output: { chunkFileNames: '[name]-[hash].mjs', topLevelVar: false },
      },
    },
  });
}

export const loadSource = () => import(pathToFileURL(resolve(SCRATCH, 'source/source.mjs')).href);

/** Runs a script afresh, so that no case warms up or litters the next, and gives the JSON that it prints. */
export function inOwnProcess(script, ...args) {
  return JSON.parse(
    execFileSync(process.execPath, ['--expose-gc', '--max-old-space-size=4096', script, ...args.map(String)]),
  );
}

export async function time(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export function memoryUsed() {
  // The second collection frees the typed arrays that the first found dead.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 1e6;
}

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
export const rounded = (number) => Number(number.toPrecision(3));
