import { createServer } from 'node:http';

/** What breaks OpenAI's rules and limits for a strict schema, if anything does. */
export function strictFaults(schema) {
  const faults = [];
  let [values, characters, properties] = [0, 0, 0];
  const visit = (part, depth) => {
    const banned = ['allOf', 'oneOf', 'not', 'if', 'default', 'patternProperties'].filter((word) => word in part);
    if (banned.length > 0) faults.push(`${banned.join()} is not permitted`);
    if (!part.type && !part.anyOf && !part.$ref) faults.push('a part has no type');
    if (part.$ref && (Object.keys(part).length > 1 || !schema.$defs?.[part.$ref.replace('#/$defs/', '')]))
      faults.push('a $ref is faulty');
    if (depth > 10) faults.push('over 10 levels');
    if (part.enum) {
      const length = part.enum.join('').length;
      if (part.enum.length === 0 || (part.enum.length > 250 && length > 15_000))
        faults.push('an enum is empty or too long');
      [values, characters] = [values + part.enum.length, characters + length];
    }
    const names = Object.keys(part.properties ?? {});
    if ([part.type].flat().includes('object')) {
      if (part.additionalProperties !== false) faults.push('additionalProperties must be false');
      if (String(part.required) !== String(names)) faults.push('every property must be required');
    }
    [properties, characters] = [properties + names.length, characters + names.join('').length];
    for (const child of Object.values(part.properties ?? {})) visit(child, depth + 1);
    for (const child of [part.items ?? [], part.anyOf ?? [], Object.values(part.$defs ?? {})].flat())
      visit(child, depth);
  };
  visit(schema, 0);
  if (schema.type !== 'object') faults.push('the root must be an object');
  if (values > 1000 || characters > 120_000 || properties > 5000) faults.push(`too large: ${values} enum values`);
  return faults;
}

const BROWSER_HEADER = 'anthropic-dangerous-direct-browser-access';

/**
 * How each provider's server differs from OpenAI's, by its documents or its tracker. `refusal` gives the error for a
 * request that it turns down, and `wrap` the status and body of any error.
 */
const PROVIDERS = {
  openai: {
    refusal({ json_schema: format }, { hasStructuredOutputs }) {
      const [fault] = !format
        ? []
        : hasStructuredOutputs
          ? strictFaults(format.schema)
          : ['json_schema is not supported'];
      return fault && `Invalid response_format: ${fault}`;
    },
  },
  // platform.claude.com/docs/en/api/openai-sdk: response_format is ignored.
  anthropic: { allows: BROWSER_HEADER },
  // ggml-org/llama.cpp, issues 16714 and 27580.
  llamaCpp: {
    refusal: (format) =>
      /"pattern":"[^"]*\\\\[dws]/i.test(JSON.stringify(format)) &&
      'Failed to initialize samplers: failed to parse grammar',
  },
  // lmstudio-ai/lmstudio-bug-tracker, issues 189 and 307.
  lmStudio: {
    refusal: ({ type }, { hasStructuredOutputs }) =>
      type === 'json_object'
        ? "'response_format.type' must be 'json_schema' or 'text'"
        : type === 'json_schema' && !hasStructuredOutputs && 'Invalid structured output configuration',
    wrap: (status, message) => [status, { error: message }],
  },
  gemini: {
    refusal: ({ type }, { hasStructuredOutputs }) =>
      type === 'json_schema' && !hasStructuredOutputs && 'Request contains an invalid argument.',
    wrap: (code, message) => [code, [{ error: { code, message, status: 'INVALID_ARGUMENT' } }]],
  },
  // openrouter.ai/docs/errors: an error after the model has begun has status 200.
  openRouter: {
    wrap: (code, raw) => [200, { error: { code, message: 'Provider returned error', metadata: { raw } } }],
  },
};

/**
 * A chat server on loopback that plays the `script`, one entry to a request. An entry has `reply` (the content, or a
 * function of the request's body), `message` or `finish`; or `status` and `error`; or a whole `body`; or `hangsUp`;
 * and perhaps `after`, a promise to wait for.
 */
export async function startModelServer(provider = 'openai') {
  const model = { script: [], requests: [], allowsOrigins: true, hasStructuredOutputs: true };
  const { refusal, allows, wrap = (status, message) => [status, { error: { message } }] } = PROVIDERS[provider];
  const server = createServer(async (request, response) => {
    const allowed = ['authorization', 'content-type', allows ?? []].flat().join(', ');
    const cors = model.allowsOrigins
      ? { 'access-control-allow-origin': '*', 'access-control-allow-headers': allowed }
      : {};
    const send = (status, body, headers = cors) =>
      response.writeHead(status, { ...headers, 'content-type': 'application/json' }).end(JSON.stringify(body));
    if (request.method !== 'POST') return response.writeHead(204, cors).end();
    const body = JSON.parse(Buffer.concat(await request.toArray()).toString());
    model.requests.push({ body, url: request.url, headers: request.headers });
    if (allows && request.headers.origin && !request.headers[allows])
      return send(401, { error: { message: `CORS requests must set '${allows}' header` } }, {});
    const refused = refusal?.(body.response_format ?? {}, model);
    if (refused) return send(...wrap(400, refused));
    const entry = model.script.shift() ?? { status: 500, error: 'Not in the script' };
    await entry.after;
    if (entry.hangsUp) return request.socket.destroy();
    if (entry.body) return send(200, entry.body);
    if (entry.status) return send(...wrap(entry.status, entry.error));
    const reply = typeof entry.reply === 'function' ? entry.reply(body) : entry.reply;
    const content = typeof reply === 'string' ? reply : JSON.stringify(reply);
    const { finish = 'stop', message = { role: 'assistant', content } } = entry;
    send(200, { choices: [{ finish_reason: finish, message }] });
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const stop = () => {
    server.closeAllConnections();
    server.close();
  };
  return Object.assign(model, { baseUrl: `http://127.0.0.1:${server.address().port}/v1`, stop });
}
