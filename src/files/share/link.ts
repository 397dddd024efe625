// A plan inside a URL's fragment, which the browser sends to no server: its file, deflated, in URL-safe base 64.
import { FileError } from '../file-error';
import { checkLimit } from '../limits';

/** Browsers take far more, but mail and chat programs cut long links. */
export const LONGEST_LINK = 16_000;

export async function packPlan(text: string): Promise<string> {
  const packed = new Blob([text]).stream().pipeThrough(new CompressionStream('deflate'));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

export async function unpackPlan(packed: string): Promise<string> {
  let size = 0;
  const measure = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, next) {
      checkLimit('linkBytes', (size += chunk.length));
      next.enqueue(chunk);
    },
  });
  try {
    const bytes = Uint8Array.from(atob(packed.replaceAll('-', '+').replaceAll('_', '/')), (letter) =>
      letter.charCodeAt(0),
    );
    return await new Response(
      new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate')).pipeThrough(measure),
    ).text();
  } catch {
    // A browser hides the reason why a stream failed.
    checkLimit('linkBytes', size);
    throw new FileError('The link is damaged or cut short. Ask for it again, or for the plan as a file.');
  }
}
