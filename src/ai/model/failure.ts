import { APIConnectionError, APIConnectionTimeoutError, APIError } from 'openai';
import { InputError } from '../../tables/input-error';
import type { ModelSettings } from './settings';

const PROBE_MS = 3000;

/** A browser tells a page no more than "failed" either way, but lets an opaque request reach a server that is up. */
async function isReachable(baseUrl: string): Promise<boolean> {
  try {
    await fetch(baseUrl, { mode: 'no-cors', credentials: 'omit', signal: AbortSignal.timeout(PROBE_MS) });
    return true;
  } catch {
    return false;
  }
}

/** A server's own words, cut short. Some servers repeat the key in them. */
export function quotedFromServer(text: string, { key }: ModelSettings): string {
  return `“${(key ? text.replaceAll(key, '[key]') : text).slice(0, 300)}”`;
}

export function tooSlow({ timeoutSeconds }: ModelSettings): InputError {
  return new InputError(
    `The model did not answer within ${timeoutSeconds} s. Try again, or allow more time in the settings.`,
  );
}

async function explain(error: unknown, settings: ModelSettings): Promise<string> {
  const { host } = new URL(settings.baseUrl);
  if (error instanceof APIConnectionTimeoutError) return tooSlow(settings).message;
  if (error instanceof APIConnectionError)
    return typeof location !== 'undefined' && (await isReachable(settings.baseUrl))
      ? `${host} is there, but the browser blocked the cross-origin call. Have the server allow the origin ${location.origin.replace(/^file:.*/, 'null')} (CORS).`
      : `${host} cannot be reached. Check the base URL, and that the server is running.`;
  if (!(error instanceof APIError)) return `${host} did not answer as a chat server does. Check the base URL.`;
  const said = quotedFromServer(error.message, settings);
  // Gemini refuses a key with status 400.
  if (error.status === 401 || (error.status === 400 && /valid API key/i.test(error.message)))
    return settings.key
      ? `${host} did not accept the key. Check it in the settings.`
      : `${host} needs a key. Enter it in the settings.`;
  if (error.status === 402) return `The key has no credit left at ${host}.`;
  if (error.status === 403) return `${host} does not allow this key to use ${settings.model}. It said ${said}.`;
  if (error.status === 404)
    return `${host} has no such address or no model named ${settings.model}. Check both in the settings.`;
  if (error.status === 429)
    return error.code === 'insufficient_quota'
      ? `The key has used up its quota at ${host}.`
      : `${host} is limiting the rate of requests. Wait a moment, then try again.`;
  if (/context (size|length|window)/i.test(error.message))
    return `The request is too long for ${settings.model}. Give it a larger context. ${host} said ${said}.`;
  return `${host} could not answer. It said ${said}.`;
}

/** A failed call, in words that say what to do. */
export async function failureOf(error: unknown, settings: ModelSettings): Promise<InputError> {
  return error instanceof InputError ? error : new InputError(await explain(error, settings));
}
