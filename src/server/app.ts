import Fastify, { LogController } from 'fastify';
import type { FastifyError, FastifyInstance, FastifyServerOptions } from 'fastify';
import type { Accounts } from './access/accounts';
import { guardRoutes } from './access/guard';
import { explain, HttpError } from './errors';
import type { Plans } from './plans/plans';
import { describeApi } from './routes/description';
import { addMcpRoutes } from './routes/mcp';
import { addPageDataRoutes } from './routes/page-data';
import { addPlanContentRoutes } from './routes/plan-contents';
import { addPlanListRoutes } from './routes/plan-list';
import { addSiteRoutes } from './routes/site';
import type { SiteFile } from './site-files';
import { addSocketRoute } from './sockets/socket-route';
import type { Store } from './store/store';

export interface AppParts {
  readonly store: Store;
  readonly accounts: Accounts;
  readonly plans: Plans;
  readonly site: ReadonlyMap<string, SiteFile>;
  readonly version: string;
}

const HEADERS = {
  'Cache-Control': 'no-store',
  'Content-Security-Policy': "frame-ancestors 'self'",
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
};
/** For all of a request to arrive. */
const REQUEST_TIME = 300_000;

function describeFault({ message, validation = [] }: FastifyError): string {
  const unknown = validation[0]?.params.additionalProperty as string | undefined;
  return unknown === undefined ? message : `There is no “${unknown}” in this request.`;
}

export function newApp(options: Pick<FastifyServerOptions, 'logger' | 'trustProxy'>): FastifyInstance {
  const app = Fastify({
    ...options,
    logController: new LogController({ disableRequestLogging: true }),
    requestTimeout: REQUEST_TIME,
    return503OnClosing: false,
    routerOptions: { maxParamLength: 2000 },
    // A request means what it says: nothing in it is converted or passed over.
    ajv: { customOptions: { coerceTypes: false, removeAdditional: false, allowUnionTypes: true } },
  });
  app.addHook('onRequest', async (_, reply) => void reply.headers(HEADERS));
  // An address can hold a secret, so the log has only its route.
  app.addHook('onResponse', async ({ method, routeOptions, params, caller, log }, { statusCode, elapsedTime }) => {
    const [plan, account] = [(params as { plan?: string } | undefined)?.plan, caller?.account?.id];
    log.info({ method, route: routeOptions.url, plan, account, statusCode, ms: Math.round(elapsedTime) }, 'request');
  });
  app.setErrorHandler((error: FastifyError, { log }, reply) => {
    const isBadRequest = error.statusCode !== undefined && error.statusCode < 500;
    const { statusCode, message } = isBadRequest
      ? new HttpError(error.statusCode!, describeFault(error))
      : explain(error, log);
    return reply.code(statusCode).send({ error: message });
  });
  app.setNotFoundHandler((_, reply) => reply.code(404).send({ error: 'There is nothing at this address.' }));
  return app;
}

export async function addRoutes(app: FastifyInstance, parts: AppParts): Promise<void> {
  const { store, accounts, plans, site, version } = parts;
  const { database } = store;
  guardRoutes(app, database, accounts);
  await addSocketRoute(app, { database, gate: accounts, plans, log: app.log }, () => plans.close());
  await describeApi(app, version);
  await accounts.addRoutes(app);
  addPlanListRoutes(app, parts);
  addPlanContentRoutes(app, parts);
  addMcpRoutes(app, parts, version);
  addPageDataRoutes(app, parts);
  app.get('/health', { config: { needs: 'anyone' } }, async () => {
    await database.selectFrom('plans').select('id').limit(1).execute();
    return { status: 'ok', plansInMemory: plans.openCount };
  });
  addSiteRoutes(app, site);
}
