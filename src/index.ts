export * from './exports.js';
export { loadAlgorithm } from './load/algorithm.js';
