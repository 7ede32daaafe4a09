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
} from '../engines/random/arbitraries.js';
export type { Schedule, ScheduleStyle } from '../engines/random/schedule.js';
export { type SimulateOptions, type SimulateResult, simulate } from '../engines/random/simulate.js';
export { assertCheck, assertFuzz, assertSweep, type Expectation } from './assertions.js';
