// A plan's MCP tools over Streamable HTTP. Each request stands alone, so any server can take it.
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { PlanHost } from '../../mcp/server';
import { MOST_MESSAGE_BYTES } from '../../team/protocol';
import { isAtLeast } from '../../team/roles';
import { accessTo } from '../access/gate';
import { accountOf, planOf, requireAccess } from '../access/guard';
import { explain, HttpError } from '../errors';
import { storeToolCall } from '../plans/store-steps';
import { API } from './parts';
import type { RouteParts } from './parts';
import { checkedDay, closed, DAY, described, IN_PLAN } from './schemas';

type McpRequest = FastifyRequest<{ Querystring: { today?: string } }>;

const PATH = `${API}/plans/:plan/mcp`;
const MCP = {
  summary: 'Serves the plan’s MCP tools over Streamable HTTP. Only editors and owners get those that change it.',
  params: IN_PLAN,
  querystring: closed({ today: described(DAY, 'The server’s own day by default') }, []),
  body: described({ type: ['object', 'array'] }, 'A JSON-RPC message'),
};

async function hostFor(request: McpRequest, { store, plans }: RouteParts): Promise<PlanHost> {
  const [plan, account, today] = [planOf(request), accountOf(request), checkedDay(request.query.today)];
  const role = await accessTo(store.database, plan, { account });
  requireAccess(role, 'viewer');
  return {
    whyReadOnly: isAtLeast(role, 'editor')
      ? undefined
      : `You are a ${role} of this plan, so these tools only read it. Its owner can make you an editor.`,
    read: (call) => plans.open(plan).read((engine) => engine.call('readWithTool', call, today)),
    async write(call) {
      try {
        return await storeToolCall(plans.open(plan), account, call, today);
      } catch (error) {
        const { statusCode, message } = explain(error, request.log);
        // A commit that fails may yet have been made, and a second call would be a second step.
        const advice = statusCode >= 500 ? ' Look whether the change was made before you send it again.' : '';
        throw new HttpError(statusCode, message + advice);
      }
    },
    explain: (error) => explain(error, request.log).message,
  };
}

/** It has only the headers that the protocol reads, and so not the caller's key. */
function protocolRequest({ method, headers: given }: FastifyRequest): Request {
  const headers = new Headers();
  for (const [name, value] of Object.entries(given))
    if (/^(accept$|content-type$|mcp-)/.test(name)) headers.set(name, String(value));
  // The package does not take "anything" for an answer.
  if ((given.accept ?? '*/*') === '*/*') headers.set('accept', 'application/json, text/event-stream');
  return new Request('http://localhost/', { method, headers });
}

export function addMcpRoutes(app: FastifyInstance, parts: RouteParts, version: string): void {
  const config = { needs: 'viewer' } as const;
  app.post(PATH, { config, schema: MCP, bodyLimit: MOST_MESSAGE_BYTES }, async (request: McpRequest) => {
    const { answerOverHttp } = await import('../../mcp/http');
    return answerOverHttp(protocolRequest(request), request.body, await hostFor(request, parts), version);
  });
  // Clients ask for a stream of the server's own messages, and the protocol has this status for "there is none".
  app.get(PATH, { config, schema: { hide: true } }, (_, reply) =>
    reply.code(405).header('Allow', 'POST').send({ error: 'This address takes MCP messages by POST.' }),
  );
}
