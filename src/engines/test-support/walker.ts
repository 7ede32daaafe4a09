import { defineAlgorithm, gathering } from '../../model/api.js';

/** An algorithm with one rule, by default for towers on a ring with chirality. It claims to gather. */
export const walker = (decide, model = {}, fields = {}) =>
  defineAlgorithm({
    name: 'walker',
    model: { start: 'given', towers: 'counts', orientation: 'chirality', moves: 'atomic', shape: 'ring', ...model },
    visibility: 1,
    colors: ['A', 'B'],
    initial: { color: 'A' },
    rules: { go: '' },
    properties: gathering,
    decide: (view) => ({ rule: 'go', ...decide(view) }),
    ...fields,
  });
