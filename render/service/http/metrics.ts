import { Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { Pool } from '../pool.ts';

export interface Metrics {
  readonly registry: Registry;
  count(status: number, seconds: number): void;
}

const SECONDS = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30];

/** Each server has a registry of its own, and leaves the application's alone. */
export function createMetrics(pool: Pool): Metrics {
  const registry = new Registry();
  const registers = [registry];
  const requests = new Counter({
    name: 'skewbox_requests_total',
    help: 'Answers to requests for a picture, by HTTP status.',
    labelNames: ['status'],
    registers,
  });
  const duration = new Histogram({
    name: 'skewbox_request_duration_seconds',
    help: 'The time to answer a request for a picture, with the wait in the queue.',
    buckets: SECONDS,
    registers,
  });
  const gauge = (name: string, help: string, read: () => number): Gauge =>
    new Gauge({
      name,
      help,
      registers,
      collect() {
        this.set(read());
      },
    });
  gauge('skewbox_jobs_running', 'Jobs that a child process has in hand.', () => pool.status.running);
  gauge('skewbox_jobs_queued', 'Jobs that wait for a child process.', () => pool.status.queued);
  gauge('skewbox_processes', 'Child processes.', () => pool.status.pids.length);
  gauge('process_resident_memory_bytes', "The server's memory, without its children.", process.memoryUsage.rss);
  const replaced: Counter = new Counter({
    name: 'skewbox_processes_replaced_total',
    help: 'Child processes that hung, died or grew too large.',
    registers,
    collect() {
      replaced.reset();
      replaced.inc(pool.status.replaced);
    },
  });
  return {
    registry,
    count(status, seconds) {
      requests.inc({ status });
      duration.observe(seconds);
    },
  };
}
