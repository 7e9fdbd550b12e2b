/** The source of our diagnostics, as the Problems list shows it. */
export const SOURCE = 'MECE';

// A leading underscore marks a command as internal.
export const FIX_ALL = '_mece.fixAll';
export const STOP_CHECKING = '_mece.stopChecking';

export const CONFLICT_CODE = 'merge-conflict';
export const TOO_MANY_CODE = 'too-many-problems';
