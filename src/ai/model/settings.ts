/** Where and how to reach a model. There is no default address: nothing is sent until the planner gives one. */
export interface ModelSettings {
  readonly baseUrl: string;
  readonly model: string;
  /** Empty for a server that needs none. */
  readonly key: string;
  /** Whether a few rows go with each request. */
  readonly sendsRows: boolean;
  /** Whether what the model looks up goes to it without asking each time. */
  readonly sendsLookUps: boolean;
  readonly timeoutSeconds: number;
}

export const NO_MODEL: ModelSettings = {
  baseUrl: '',
  model: '',
  key: '',
  sendsRows: false,
  sendsLookUps: false,
  timeoutSeconds: 60,
};

/** What keeps the settings from being used, if anything does. */
export function settingsProblem({ baseUrl, model, key, timeoutSeconds }: ModelSettings): string | undefined {
  const url = URL.canParse(baseUrl) ? new URL(baseUrl) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) return 'The base URL must start with https:// or http://.';
  if (url.username || url.password || url.search || url.hash)
    return 'The base URL must hold no password and nothing after ? or #. Put the key in its own field.';
  if (model.trim() === '') return 'Name the model.';
  if (/[^!-~]/.test(key)) return 'The key holds a space or an unusual character. Copy it again.';
  return timeoutSeconds >= 1 && timeoutSeconds <= 600 ? undefined : 'The time limit must be from 1 to 600 seconds.';
}
