// The package's `myopic/testing`.
export {
  connectedGraphs,
  doors,
  type GraphOptions,
  type InstanceOptions,
  instances,
  labelings,
  schedules,
  trees,
} from '../fuzz/arbitraries.js';
export type { Schedule, ScheduleStyle } from '../fuzz/schedule.js';
export { type SimulateOptions, type SimulateResult, simulate } from '../fuzz/simulate.js';
export { assertCheck, assertFuzz, assertSweep, type Expectation } from './assertions.js';
