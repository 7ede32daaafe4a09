import { generate } from '../../graph/generators.js';

export const paths = (...sizes) => sizes.map((vertices) => generate(`path:${vertices}`));

/** A question about 1 hop, 2 colors and the vertex cover, unless `fields` say otherwise. */
export function ask(fields) {
  return {
    visibility: 1,
    colors: 2,
    memory: 1,
    scheduler: 'async',
    problem: 'minimal-vertex-cover',
    ports: 'given',
    ...fields,
  };
}
