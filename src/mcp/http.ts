import { createMcpHandler } from '@modelcontextprotocol/server';
import { mcpServerFor } from './server';
import type { PlanHost } from './server';

/** One request of Streamable HTTP, whose body has been parsed. Nothing is kept for the next, not even a subscription. */
export function answerOverHttp(request: Request, body: unknown, host: PlanHost, version: string): Promise<Response> {
  const handler = createMcpHandler(() => mcpServerFor(host, version), { maxSubscriptions: 0 });
  return handler.fetch(request, { parsedBody: body });
}
