import { lezer } from '@lezer/generator/rollup';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  plugins: [lezer()],
  test: {
    include: ['tests/**/*.test.ts'],
    testTimeout: 120_000,
    // The views and the page's shell are worked by the browser tests, which this report does not see.
    coverage: {
      include: ['src/{time,formulas,schedule,tables,plan,files,ai,cli}/**/*.ts'],
      exclude: ['**/*.d.ts'],
      reporter: ['text', 'html'],
    },
  },
});
