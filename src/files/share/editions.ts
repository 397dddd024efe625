export const EDITIONS = ['enterprise', 'community'] as const;
export type Edition = (typeof EDITIONS)[number];

/** The whole app as one script and one style sheet. */
export interface AppCode {
  readonly script: string;
  readonly style: string;
}

/** The ids of the two elements that hold them in a shared file. */
export const CODE_IDS = { script: 'backplan-script', style: 'backplan-style' } as const;

/** `read` gives the text of a file of the built site. */
export async function readAppCode(edition: Edition, read: (path: string) => Promise<string>): Promise<AppCode> {
  const [script, style] = await Promise.all([read(`share/${edition}.js`), read(`share/${edition}.css`)]);
  return { script, style };
}

export const LICENCE_NOTICE = 'Without a licence key, AG Grid Enterprise is for internal evaluation only.';
