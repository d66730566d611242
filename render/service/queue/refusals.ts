import type { Redis } from 'ioredis';

/** By the first word of the reply. Redis has changed nothing when it gives one of these, so the command may be sent again. */
const REFUSALS: Record<string, string> = {
  OOM: 'it is out of memory. Raise its maxmemory, or lower --in-flight',
  READONLY: 'it is a read-only replica. Unless a failover is under way, name the primary',
  MASTERDOWN: 'it is a replica that has lost its primary',
  NOREPLICAS: 'it has fewer replicas than its min-replicas-to-write',
  MISCONF: 'it cannot save to its disk. See its log',
  LOADING: 'it is loading its data',
  BUSY: 'it is busy with a script',
};

const FIRST_PAUSE_MS = 100;
const LONGEST_PAUSE_MS = 2000;

/** Doubles with each try. Chance keeps those that failed together from trying again together. */
export function pauseBefore(attempt: number): number {
  return Math.min(FIRST_PAUSE_MS * 2 ** attempt, LONGEST_PAUSE_MS) * (0.5 + Math.random() / 2);
}

/** Why Redis refused a command, if it is a reason that passes. Redis 6 puts a script's name before the word. */
export function reasonForRefusal({ message }: Error): string | undefined {
  const word = /^(?:ERR Error running script .*? -)?([A-Z]+) /.exec(message)?.[1];
  return word && REFUSALS[word] && `${REFUSALS[word]} (${word})`;
}

/**
 * Has a client send each command that is refused again, until it is taken or the client is closed. This lies below
 * BullMQ, which would count a refusal as a failure of the job. The result tells how many commands are waiting.
 */
export function retryRefusals(redis: Redis, onRefusal: (reason: string, waitedMs: number) => void): () => number {
  const send = redis.sendCommand.bind(redis);
  const watched = new WeakSet<object>();
  let waiting = 0;
  redis.sendCommand = (command, stream) => {
    // One with a stream is part of a pipeline or a transaction, and cannot be sent alone.
    if (stream || watched.has(command)) return send(command, stream);
    watched.add(command);
    const { reject } = command;
    let attempt = 0;
    let start = 0;
    command.reject = (error) => {
      const reason = reasonForRefusal(error);
      if (!reason) return reject(error);
      if (attempt === 0) {
        start = performance.now();
        waiting++;
        void command.promise.catch(() => {}).then(() => waiting--);
      }
      onRefusal(reason, performance.now() - start);
      setTimeout(() => send(command), pauseBefore(attempt++));
    };
    return send(command);
  };
  return () => waiting;
}
