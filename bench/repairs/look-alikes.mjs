// Instances meant to mislead a robot that maps a graph by its ports alone.
import { seeded, shuffled } from '../../dist/src/engines/random/random.js';
import { range } from '../../dist/src/graph/adjacency.js';
import { familyGraphs } from '../../dist/src/graph/families.js';

const circulant = (vertices, jumps) =>
  range(vertices).map((vertex) => jumps.map((jump) => (vertex + jump + vertices) % vertices));
const cube = (dimension) => range(2 ** dimension).map((vertex) => range(dimension).map((bit) => vertex ^ (1 << bit)));
const torus = (side) =>
  circulant(side, [1, -1]).flatMap((rows, row) =>
    circulant(side, [1, -1]).map((columns, column) => [
      ...rows.map((other) => other * side + column),
      ...columns.map((other) => row * side + other),
    ]),
  );

/** Doors on the lowest vertices that are not adjacent, if there are enough. */
function withDoors(ports, count) {
  const doors = [];
  for (const vertex of ports.keys())
    if (doors.length < count && !doors.some((door) => ports[door].includes(vertex))) doors.push(vertex);
  return doors.length === count ? [{ ports, doors }] : [];
}

/** Cayley graphs with their own labeling: each port number leads the same way from every vertex. */
export function symmetric(doors) {
  const graphs = [
    circulant(9, [1, -1]),
    circulant(5, [1, 2, 3, 4]),
    circulant(6, [1, 3, 5]),
    circulant(8, [1, -1, 4]),
    circulant(9, [1, -1, 3, -3]),
    circulant(10, [1, -1, 5]),
    cube(3),
    torus(3),
  ];
  return graphs.flatMap((ports) => withDoors(ports, doors));
}

/** Each connected graph of a size, with its vertices and ports in one random order. */
export function onceEach(vertices, doors, seed) {
  const random = seeded(seed);
  return [...familyGraphs('connected', vertices)].flatMap((graph) => {
    const order = shuffled(random, range(vertices));
    const ports = order.map((vertex) => shuffled(random, graph[vertex]).map((other) => order.indexOf(other)));
    return withDoors(ports, doors);
  });
}
