import { lezer } from '@lezer/generator/rollup';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  plugins: [lezer()],
  test: {
    include: ['tests/**/*.test.ts'],
    // By default one core is left idle, which on a small machine is half of it.
    maxWorkers: '100%',
    testTimeout: 120_000,
    // The views and the page's shell are worked by the browser tests, which this report does not see.
    coverage: {
      include: ['src/{time,formulas,schedule,tables,plan,files,ai,library,mcp,cli,team,server}/**/*.ts'],
      exclude: ['**/*.d.ts'],
      reporter: ['text', 'html'],
    },
  },
});
