import { generate } from '../../graph/generators.js';
import { parseStart } from '../../graph/start.js';

export const placed = (graph, start) => ({ ports: generate(graph).ports, doors: [], start: parseStart(start) });

/** Three lines, so that what follows is on line 4. */
export const HEADER = 'colors: G W\nsees: counts\nproblem: gathering\n';
