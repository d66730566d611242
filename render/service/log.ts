/** One line of a structured log. It never holds a page, a picture, a token or a password. */
export interface LogEntry {
  readonly time: string;
  readonly level: 'info' | 'warn' | 'error';
  readonly event: string;
  readonly [field: string]: unknown;
}

export type Log = (level: LogEntry['level'], event: string, fields?: Record<string, unknown>) => void;

export function logTo(write: ((entry: LogEntry) => void) | undefined): Log {
  return (level, event, fields) => write?.({ time: new Date().toISOString(), level, event, ...fields });
}
