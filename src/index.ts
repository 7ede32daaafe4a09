export { InputError } from './base/errors.js';
export type { Instance } from './graph/instance.js';
export { builtIn } from './load/algorithm.js';
export * from './model/api.js';
export type { Scheduler, Settings } from './model/program.js';
export { type ReplayResult, replay } from './trace/replay.js';
export type { Trace, Violation } from './trace/trace.js';
