/** The FNV-1a hash of a text's UTF-16 units. Its results are kept in browsers, so it may never change. */
export function fnv1a(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash >>> 0;
}

/**
 * Names a text, such as a link, in storage. A second hash makes it unlikely that two get one name. Pages on plain
 * http have no `crypto.subtle`, and nothing secret hangs on this.
 */
export function fingerprint(text: string): string {
  let second = text.length;
  for (let at = 0; at < text.length; at++)
    second = Math.imul(second ^ text.charCodeAt(at), 0x5bd1e995) ^ (second >>> 15);
  return `${fnv1a(text).toString(36)}-${(second >>> 0).toString(36)}`;
}
