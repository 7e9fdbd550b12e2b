/**
 * Rewords the message of an error that came from checking or writing a target file.
 * VS Code reports a name that is too long with the code `Unknown`, so the message has to be read.
 */
export function explainWriteError(message: string): string {
  return message.includes('ENAMETOOLONG:')
    ? 'The new name is longer than the file system allows.'
    : message;
}
