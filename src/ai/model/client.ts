import OpenAI, { APIConnectionError, APIError } from 'openai';
import type { ChatCompletion, ChatCompletionCreateParamsNonStreaming } from 'openai/resources/chat/completions';
import { InputError } from '../../tables/input-error';
import type { Schema } from '../strict-schema';
import { failureOf, quotedFromServer, tooSlow } from './failure';
import type { Message } from './prompt';
import { schemaText } from './schema-text';
import { fetchWithUsualErrors } from './server-errors';
import { settingsProblem } from './settings';
import type { ModelSettings } from './settings';

export type RequestBody = ChatCompletionCreateParamsNonStreaming;

/** The package's own headers tell of the planner's computer, and each is one more that a server must allow. */
const UNWANTED_HEADERS = [
  'Lang',
  'Package-Version',
  'OS',
  'Arch',
  'Runtime',
  'Runtime-Version',
  'Retry-Count',
  'Timeout',
];

/** Anthropic answers a page only with this header. Another server's CORS rules would refuse a call that had it. */
const BROWSER_HEADER = 'anthropic-dangerous-direct-browser-access';

/** From the strictest down. LM Studio has no JSON mode. */
const FORMATS = ['json_schema', 'json_object', 'text'] as const;

/** What a server needs of a call. */
interface Dialect {
  readonly format: (typeof FORMATS)[number];
  readonly hasBrowserHeader: boolean;
}

function refusesFormat(error: unknown): boolean {
  const isRefused = error instanceof APIError && [400, 415, 422, 500, 501].includes(Number(error.status));
  return (
    isRefused && /response.format|schema|structured|grammar|json.(mode|object)|invalid argument/i.test(error.message)
  );
}

/** A browser may hide Anthropic's refusal from the page, and then only the key's form tells whose server it is. */
function wantsBrowserHeader(error: unknown, { key }: ModelSettings): boolean {
  if (error instanceof APIConnectionError) return key.startsWith('sk-ant-');
  return error instanceof APIError && error.message.includes(BROWSER_HEADER);
}

/** What to try after a failure, if anything. */
function nextDialect(tried: Dialect, error: unknown, settings: ModelSettings): Dialect | undefined {
  if (!tried.hasBrowserHeader && wantsBrowserHeader(error, settings)) return { ...tried, hasBrowserHeader: true };
  const format = FORMATS[FORMATS.indexOf(tried.format) + 1];
  return format && refusesFormat(error) ? { ...tried, format } : undefined;
}

function answerIn(completion: ChatCompletion, settings: ModelSettings): string {
  const { message, finish_reason: reason } = completion.choices[0]!;
  if (message.refusal)
    throw new InputError(`The model refused the request. It said ${quotedFromServer(message.refusal, settings)}.`);
  if (reason === 'content_filter')
    throw new InputError('The model refused the request: its content filter stopped it.');
  if (reason === 'length')
    throw new InputError('The model’s reply was cut off before its end. Ask for less at a time.');
  return message.content ?? '';
}

/** One model on an OpenAI-compatible server. Every failure is an `InputError`. */
export class ModelClient {
  /** The last that worked. */
  private dialect: Dialect = { format: 'json_schema', hasBrowserHeader: false };
  private readonly openai: OpenAI;

  constructor(readonly settings: ModelSettings) {
    const problem = settingsProblem(settings);
    if (problem) throw new InputError(problem);
    const withheld = [
      ...UNWANTED_HEADERS.map((name) => `X-Stainless-${name}`),
      'User-Agent',
      ...(settings.key ? [] : ['Authorization']),
    ];
    this.openai = new OpenAI({
      baseURL: settings.baseUrl,
      apiKey: settings.key || 'none',
      organization: null,
      project: null,
      maxRetries: 0,
      fetch: fetchWithUsualErrors,
      logLevel: 'off',
      dangerouslyAllowBrowser: true,
      defaultHeaders: Object.fromEntries(withheld.map((name) => [name, null])),
    });
  }

  /** Exactly what a call sends, but for the key. */
  bodyFor(messages: readonly Message[], schema: Schema, { format } = this.dialect): RequestBody {
    // Anthropic ignores `response_format`, and llama.cpp does not show it to the model. The schema holds a planner's
    // words, so it is no system message, and some chat templates need the other roles to alternate.
    const first = messages.findIndex(({ role }) => role === 'user');
    const body = {
      model: this.settings.model,
      messages: messages.map((message, place) =>
        place === first ? { ...message, content: `${schemaText(schema)}\n\n${message.content}` } : message,
      ),
    };
    if (format === 'text') return body;
    if (format === 'json_object') return { ...body, response_format: { type: format } };
    return { ...body, response_format: { type: format, json_schema: { name: 'reply', strict: true, schema } } };
  }

  /** The text of the model's answer. `onSend` sees each body that is sent. */
  async complete(
    messages: readonly Message[],
    schema: Schema,
    signal: AbortSignal,
    onSend?: (body: RequestBody) => void,
  ): Promise<string> {
    // The package's own time limit ends when the headers arrive, and a server may stall after them.
    const clock = AbortSignal.timeout(this.settings.timeoutSeconds * 1000);
    let { dialect } = this;
    for (;;) {
      const body = this.bodyFor(messages, schema, dialect);
      onSend?.(body);
      try {
        const completion = await this.openai.chat.completions.create(body, {
          signal: AbortSignal.any([signal, clock]),
          headers: dialect.hasBrowserHeader ? { [BROWSER_HEADER]: 'true' } : {},
        });
        this.dialect = dialect;
        return answerIn(completion, this.settings);
      } catch (error) {
        if (signal.aborted) throw new InputError('The request was cancelled.');
        if (clock.aborted) throw tooSlow(this.settings);
        const next = nextDialect(dialect, error, this.settings);
        if (!next) throw await failureOf(error, this.settings);
        dialect = next;
      }
    }
  }

  /** Makes a tiny request that holds nothing of the plan, and says how it went. */
  async test(signal: AbortSignal): Promise<string> {
    const schema = {
      type: 'object',
      properties: { ok: { type: 'boolean' } },
      required: ['ok'],
      additionalProperties: false,
    };
    await this.complete([{ role: 'user', content: 'Reply with the JSON {"ok": true}.' }], schema, signal);
    const how = {
      // A server that takes a schema may still ignore it, so nothing is claimed.
      json_schema: '',
      json_object: ' in JSON mode, as the server lacks structured outputs',
      text: ' in plain text, as the server lacks structured outputs and JSON mode',
    };
    return `Connected. ${this.settings.model} answers${how[this.dialect.format]}.`;
  }
}
