import type { AlgorithmOption } from '../../../model/api.js';

// Where the paper's text allows several readings. docs/readings.md gives the passages.

export const hops: AlgorithmOption = {
  description: 'what lies k hops along a port: path ends, vertices at distance k, or k − 1 from the neighbor',
  values: ['path', 'shortest', 'neighbor'],
  default: 'path',
};

export const lookout: AlgorithmOption = {
  description:
    'where a head looks for rivals of its target u: along p_u and next to u, along p_u only, or along all ports',
  values: ['neighbors', 'port', 'all'],
  default: 'neighbors',
};

export const handshake: AlgorithmOption = {
  description: 'when a rival 2 hops from the target counts: only if a vertex that far is vacant too, or always',
  values: ['vacancy', 'always'],
  default: 'vacancy',
};

export const between: AlgorithmOption = {
  description: 'whether the path between two robots of another door includes their own vertices',
  values: ['strict', 'inclusive'],
  default: 'strict',
};
