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

/**
 * A chat server on loopback that plays the `script`, one entry to a request. An entry has `reply` (the content),
 * `message` or `finish`; or `status` and `error`; and perhaps `after`, a promise to wait for.
 */
export async function startModelServer() {
  const model = { script: [], requests: [], allowsOrigins: true, hasStructuredOutputs: true };
  const server = createServer(async (request, response) => {
    const cors = model.allowsOrigins
      ? { 'access-control-allow-origin': '*', 'access-control-allow-headers': 'authorization, content-type' }
      : {};
    const send = (status, body) =>
      response.writeHead(status, { ...cors, 'content-type': 'application/json' }).end(JSON.stringify(body));
    if (request.method !== 'POST') return response.writeHead(204, cors).end();
    const body = JSON.parse(Buffer.concat(await request.toArray()).toString());
    model.requests.push({ body, url: request.url, headers: request.headers });
    const { json_schema: format } = body.response_format;
    const faults = !format
      ? []
      : model.hasStructuredOutputs
        ? strictFaults(format.schema)
        : ['json_schema is not supported'];
    if (faults.length > 0) return send(400, { error: { message: `Invalid response_format: ${faults[0]}` } });
    const {
      reply,
      message,
      finish = 'stop',
      status,
      error,
      after,
    } = model.script.shift() ?? { status: 500, error: 'Not in the script' };
    await after;
    if (status) return send(status, { error: { message: error } });
    const content = typeof reply === 'string' ? reply : JSON.stringify(reply);
    send(200, { choices: [{ finish_reason: finish, message: message ?? { role: 'assistant', content } }] });
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const stop = () => {
    server.closeAllConnections();
    server.close();
  };
  return Object.assign(model, { baseUrl: `http://127.0.0.1:${server.address().port}/v1`, stop });
}
