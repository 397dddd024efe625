import { FileError } from '../../files/file-error';
import { CODE_IDS, EDITIONS, readAppCode, type AppCode, type Edition } from '../../files/share/editions';
import { IS_ENTERPRISE } from '../../grid/edition';

function ownCode(): AppCode | undefined {
  const [script, style] = [CODE_IDS.script, CODE_IDS.style].map((id) => document.getElementById(id)?.textContent);
  return script && style ? { script, style } : undefined;
}

export const isSharedFile = (): boolean => document.getElementById(CODE_IDS.script) !== null;

/** A shared file can pass on only the code that it holds, and a community build has no other. */
export function sharableEditions(): readonly Edition[] {
  return !IS_ENTERPRISE ? ['community'] : isSharedFile() ? ['enterprise'] : EDITIONS;
}

async function fetchText(path: string): Promise<string> {
  const response = await fetch(path).catch(() => undefined);
  // Some hosts answer any path with the site's front page.
  if (response?.ok && !response.headers.get('content-type')?.includes('html')) return response.text();
  throw new FileError('The app’s code could not be fetched for the file. Check the connection and try again.');
}

export async function appCode(edition: Edition): Promise<AppCode> {
  return ownCode() ?? readAppCode(edition, fetchText);
}
