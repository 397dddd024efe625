import OpenAI, { APIError } from 'openai';
import type { ChatCompletion, ChatCompletionCreateParamsNonStreaming } from 'openai/resources/chat/completions';
import { InputError } from '../../tables/input-error';
import type { Schema } from '../strict-schema';
import { failureOf, quotedFromServer, tooSlow } from './failure';
import type { Message } from './prompt';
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

function lacksStructuredOutputs(error: unknown): boolean {
  const isRefused = error instanceof APIError && [400, 415, 422, 500, 501].includes(Number(error.status));
  return isRefused && /response.format|schema|structured|grammar/i.test(error.message);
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
  /** False once the server has turned structured outputs down. */
  usesStructuredOutputs = true;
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
      logLevel: 'off',
      dangerouslyAllowBrowser: true,
      defaultHeaders: Object.fromEntries(withheld.map((name) => [name, null])),
    });
  }

  /** Exactly what a call sends, but for the key. */
  bodyFor(messages: readonly Message[], schema: Schema): RequestBody {
    const { model } = this.settings;
    if (this.usesStructuredOutputs)
      return {
        model,
        messages: [...messages],
        response_format: { type: 'json_schema', json_schema: { name: 'view_change', strict: true, schema } },
      };
    // Some chat templates take one system message only, and need the roles after it to alternate.
    const last = messages.findLastIndex(({ role }) => role === 'user');
    const withSchema = messages.map((message, place) =>
      place === last
        ? { ...message, content: `The JSON Schema of your reply: ${JSON.stringify(schema)}\n\n${message.content}` }
        : message,
    );
    return { model, messages: withSchema, response_format: { type: 'json_object' } };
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
    const send = async (): Promise<string> => {
      const body = this.bodyFor(messages, schema);
      onSend?.(body);
      const completion = await this.openai.chat.completions.create(body, { signal: AbortSignal.any([signal, clock]) });
      return answerIn(completion, this.settings);
    };
    const sendInJsonMode = (error: unknown): Promise<string> => {
      if (!this.usesStructuredOutputs || !lacksStructuredOutputs(error)) throw error;
      this.usesStructuredOutputs = false;
      return send();
    };
    try {
      return await send().catch(sendInJsonMode);
    } catch (error) {
      if (signal.aborted) throw new InputError('The request was cancelled.');
      throw clock.aborted ? tooSlow(this.settings) : await failureOf(error, this.settings);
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
    const how = this.usesStructuredOutputs
      ? 'with structured outputs'
      : 'in JSON mode, as the server lacks structured outputs';
    return `Connected. ${this.settings.model} answers ${how}.`;
  }
}
