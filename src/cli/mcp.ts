import { serveStdio, StdioServerTransport } from '@modelcontextprotocol/server/stdio';
import { FileError } from '../files/file-error';
import { mcpServerFor } from '../mcp/server';
import type { PlanHost } from '../mcp/server';
import { prepareWrite, readWith } from '../mcp/tools';
import { InputError } from '../tables/input-error';
import { UsageError } from './command';
import type { Call } from './command';
import { FollowedFile } from './followed-file';
import { packageVersion } from './package';

const READ_ONLY = 'The plan is open only for reading. To allow changes, its owner starts backplan mcp with --write.';

/** Each would be saved with the first write, though no one had asked for that change. */
const READING_FLAGS = ['scheduling', 'encoding'];

export async function serveMcp(call: Call): Promise<void> {
  const isWriting = call.flags.has('write');
  const stray = READING_FLAGS.find((flag) => isWriting && call.flags.has(flag));
  if (stray)
    throw new UsageError(`--${stray} cannot go with --write. Save the plan that way first, with backplan convert.`);
  const file = new FollowedFile(call, isWriting);
  // A file that cannot be opened ends the command, as it does any other.
  await file.read(() => undefined);
  const host: PlanHost = {
    whyReadOnly: isWriting ? undefined : READ_ONLY,
    read: (asked) => file.read((book) => readWith(asked, book)),
    write: async (asked) => (await file.write((book) => prepareWrite(asked, book))).result,
    explain(error) {
      if (error instanceof InputError || error instanceof FileError || error instanceof UsageError)
        return error.message;
      call.warn((error as Error).stack ?? String(error));
      return `Backplan has failed: ${String(error)}`;
    },
  };
  const version = packageVersion();
  serveStdio(() => mcpServerFor(host, version), {
    // The command line is bundled with the page's code, and so with the build of the package that knows no process.
    transport: new StdioServerTransport(process.stdin, process.stdout),
    onerror: ({ message }) => call.warn(`warning: ${message}`),
  });
}
