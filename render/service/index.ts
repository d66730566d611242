export type { BatchJob, BatchOptions, BatchResult, BatchSummary } from './batch/run.ts';
export type { Server, ServeOptions } from './http/server.ts';
export type { JobOptions } from './job.ts';
export type { LogEntry } from './log.ts';
export type { Pool, PoolOptions } from './pool.ts';
export type { PoolStatus } from './processes/pool.ts';
export type { QueueWorker, WorkerOptions } from './queue/worker.ts';

export { runBatch } from './batch/run.ts';
export { serve } from './http/server.ts';
export { createPool } from './pool.ts';
export { startWorker } from './queue/worker.ts';
export { signUrl } from './signing.ts';
export { compileTemplate, type Template, type Values } from './template.ts';
