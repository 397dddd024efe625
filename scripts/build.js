// Builds the static site into dist/site, and the library and the command line into dist/lib.
import { existsSync } from 'node:fs';
import { build } from 'vite';

const entries = { index: 'src/index.ts', cli: 'src/cli/main.ts', app: 'src/app/index.ts' };

await build({
  logLevel: 'warn',
  publicDir: false,
  build: {
    outDir: 'dist/lib',
    minify: false,
    lib: { entry: Object.fromEntries(Object.entries(entries).filter(([, path]) => existsSync(path))), formats: ['es'] },
    rolldownOptions: { external: [/^node:/, 'mobx'] },
  },
});
if (existsSync('index.html')) await build({ logLevel: 'warn' });
