// The openai package looks for `{ error }` in a response whose status is a failure. Gemini puts that in an array.
// OpenRouter sends status 200 once a model has begun, with the real status as the error's code.
import { fieldsOf, listOf } from '../../plan/filters/grid-model';

function errorIn(body: unknown): unknown {
  const { error, choices } = fieldsOf(Array.isArray(body) ? body[0] : body);
  return error ?? fieldsOf(listOf(choices)[0]).error;
}

/** As `fetch`, but any error comes back the way that OpenAI sends one. */
export async function fetchWithUsualErrors(address: string | URL | Request, init?: RequestInit): Promise<Response> {
  const response = await fetch(address, init);
  const body: unknown = await response
    .clone()
    .json()
    .catch(() => undefined);
  const error = errorIn(body);
  if (!error) return response;
  const { code, message = error, metadata } = fieldsOf(error);
  // OpenRouter's own message may be only "Provider returned error".
  const said = [message, fieldsOf(metadata).raw ?? []]
    .flat()
    .map((part) => (typeof part === 'string' ? part : JSON.stringify(part)));
  const isStatus = typeof code === 'number' && code >= 400 && code < 600;
  const status = response.ok ? (isStatus ? code : 502) : response.status;
  return Response.json({ error: { code, message: said.join(': ') } }, { status });
}
