import { lezer } from '@lezer/generator/rollup';
import { defineConfig } from 'vite';

export default defineConfig({
  base: './',
  plugins: [lezer()],
  define: { 'import.meta.env.AG_GRID_LICENSE_KEY': JSON.stringify(process.env.AG_GRID_LICENSE_KEY ?? '') },
  resolve: { alias: { react: 'preact/compat', 'react-dom': 'preact/compat' } },
  build: { outDir: 'dist/site', chunkSizeWarningLimit: 2500, reportCompressedSize: false },
});
