// All that an algorithm or a property needs. The package exports it, and the built-ins import nothing else.
export type { Graph } from '../graph/topology.js';
export {
  type Algorithm,
  type AlgorithmOption,
  type Decision,
  defineAlgorithm,
  type Entry,
  type OptionValues,
} from './algorithm/algorithm.js';
export {
  dispersion,
  eachExploresForever,
  gathering,
  perpetualExploration,
  terminatingExploration,
  towerFree,
} from './property/exploration.js';
export { deadlockFree } from './property/filling.js';
export { eventually, eventuallyAlways, infinitelyOften } from './property/liveness.js';
export { fillEveryVertex, maximalIndependentSet, minimalDominatingSet } from './property/problems.js';
export {
  atEnd,
  type Condition,
  collisionFree,
  type Explanation,
  invariant,
  localInvariant,
  type Observer,
  observer,
  type Property,
  type PropertyOf,
  type Transition,
  terminates,
} from './property/property.js';
export type { Scene } from './property/scene.js';
export { minimalVertexCover, minimumVertexCover } from './property/vertex-cover.js';
export type { ModelChoices } from './semantics/choices.js';
export type { Robot } from './semantics/robot.js';
export type { Step } from './semantics/step.js';
export {
  active,
  type Bag,
  type Direction,
  FINISH,
  type Frame,
  type Frames,
  type Hops,
  type Light,
  type LightTest,
  type Points,
  type Port,
  type PortLabel,
  type Ports,
  type Site,
  type View,
} from './view/view.js';
