/** A file that is refused. The message is for the planner: it names the cause and, where there is one, the way out. */
export class FileError extends Error {
  override readonly name = 'FileError';
}
