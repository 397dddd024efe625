// The development server of `npm start`. scripts/build.js makes the real builds.
import { defineConfig } from 'vite';
import { appConfig, buildSharedCode } from './scripts/bundles.js';

/** Builds the code of a shared file when the Share dialog first asks for it. */
const sharing = {
  name: 'sharing',
  configureServer({ middlewares, watcher }) {
    const built = new Map();
    watcher.on('change', () => built.clear());
    middlewares.use('/share', ({ url }, response, next) => {
      const [, name, edition] = /^\/((enterprise|community)\.(?:js|css))$/.exec(url) ?? [];
      if (!name) return next();
      if (!built.has(edition)) built.set(edition, buildSharedCode(edition));
      built.get(edition).then((files) => response.setHeader('Content-Type', 'text/plain').end(files.get(name)), next);
    });
  },
};

const config = appConfig(process.env.BACKPLAN_EDITION, process.env.AG_GRID_LICENSE_KEY);
export default defineConfig({
  ...config,
  plugins: [...config.plugins, sharing],
  // Only the generated parser imports this. Found late, it would reload the page under the planner.
  optimizeDeps: { include: ['@lezer/lr'] },
});
