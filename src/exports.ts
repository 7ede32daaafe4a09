// All exports but `loadAlgorithm`, which hands these to the files that it loads.

export type { Limits } from './base/budget.js';
export { InputError } from './base/errors.js';
export { type CheckOptions, type CheckResult, check } from './engines/check.js';
export type { SearchOptions, Verdict } from './engines/options.js';
export { type FuzzOptions, type FuzzResult, fuzz } from './engines/random/fuzz.js';
export type { Instance } from './graph/instance.js';
export { builtIn } from './load/built-in.js';
export * from './model/api.js';
export type { Scheduler, Settings } from './model/program.js';
export { type ProveOptions, type ProveResult, prove } from './proof/prove.js';
export type { SweepResult } from './sweep/result.js';
export { type SweepOptions, sweep } from './sweep/sweep.js';
export { type ReplayResult, replay } from './trace/replay.js';
export type { Trace, Violation } from './trace/trace.js';
