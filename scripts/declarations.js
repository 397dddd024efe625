// Writes the type declarations that the package's two entries need, and no others.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { ROOT } from './bundles.js';

const RELATIVE_IMPORT = /(from |import\()(['"])(\.[^'"]*)\2/g;

export function buildDeclarations(outDir) {
  const all = mkdtempSync(join(tmpdir(), 'backplan-types-'));
  try {
    const flags = ['--declaration', '--emitDeclarationOnly', '--stripInternal', '--noCheck', '--outDir', all];
    execFileSync(process.execPath, [join(ROOT, 'node_modules/typescript/bin/tsc'), ...flags], {
      cwd: ROOT,
      stdio: 'inherit',
    });
    rmSync(outDir, { recursive: true, force: true });
    const needed = new Set(['index', join('app', 'index')]);
    for (const module of needed) {
      // Under Node's own resolution, an import needs its extension.
      const text = readFileSync(join(all, `${module}.d.ts`), 'utf8').replace(
        RELATIVE_IMPORT,
        (_, lead, quote, path) => {
          needed.add(join(dirname(module), path));
          return `${lead}${quote}${path}.js${quote}`;
        },
      );
      mkdirSync(dirname(join(outDir, module)), { recursive: true });
      writeFileSync(join(outDir, `${module}.d.ts`), text);
    }
  } finally {
    rmSync(all, { recursive: true, force: true });
  }
}
