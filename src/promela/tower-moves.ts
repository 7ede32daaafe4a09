import type { Subject } from './layout.js';
import { constants } from './syntax.js';

/** The arrays that hold the robots, in the order by which they are sorted. */
export const FIELDS = ['at', 'lights', 'memories', 'phases', 'plans'];

const MOVES = `
hidden int slot, swapped;

/* The arrays of ports have those of each vertex in a row. */
#define PORT(r) (first_port[at[r]] + port_of[plans[r]] - 1)

inline conceal(r, place) { TALLY(place, lights[r]) = TALLY(place, lights[r]) - weight_of[lights[r]] }
inline reveal(r, place) { TALLY(place, lights[r]) = TALLY(place, lights[r]) + weight_of[lights[r]] }

#define SWAP(field) swapped = field[slot]; field[slot] = field[slot - 1]; field[slot - 1] = swapped

inline sort() {
  slot = 1;
  do
  :: slot < ROBOTS ->
       if
       :: PRECEDES(slot, slot - 1) ->
            ${FIELDS.map((field) => `SWAP(${field})`).join('; ')};
            slot = (slot > 1 -> slot - 1 : slot + 1)
       :: else -> slot++
       fi
  :: else -> break
  od;
  skip
}

/* An idle robot of a kind looks. To keep the order, it first passes those of its kind that will precede it. */
inline look_as(v, light, memory) {
  slot = 0;
  do :: IS(slot, v, light, memory) -> break :: else -> slot++ od;
  do
  :: slot + 1 < ROBOTS && IS(slot + 1, v, light, memory) && phases[slot + 1] <= LOOKED && plans[slot + 1] < decided ->
       phases[slot] = phases[slot + 1]; plans[slot] = plans[slot + 1]; slot++
  :: else -> break
  od;
  look(phases[slot], plans[slot])
}

inline arrive(r) { at[r] = end_of[PORT(r)]; phases[r] = IDLE; plans[r] = NO_PLAN; reveal(r, at[r]) }
`;

const ADVANCE = {
  atomic: [':: phases[r] == READY -> conceal(r, at[r]); arrive(r)'],
  split: [
    ':: phases[r] == READY -> conceal(r, at[r]); phases[r] = MOVING; reveal(r, edge_of[PORT(r)])',
    ':: phases[r] == MOVING -> conceal(r, edge_of[PORT(r)]); arrive(r)',
  ],
};

export function towerMoves({ program, instance: { ports }, numbering: { topology } }: Subject): string[] {
  let count = 0;
  const firstPorts = ports.map(({ length }) => {
    count += length;
    return count - length;
  });
  const edges = ports.flatMap((neighbors, vertex) => neighbors.map((to) => topology.edgePlace(vertex, to)));
  return [
    '',
    constants('first_port', firstPorts),
    constants('end_of', ports.flat()),
    ...(program.choices.moves === 'split' ? [constants('edge_of', edges)] : []),
    MOVES,
    '/* The next step of a robot that holds a plan. Nothing collides where towers are allowed. */',
    'inline advance(r) {',
    '  if',
    '  :: phases[r] == LOOKED -> conceal(r, at[r]); compute(lights[r], memories[r], phases[r], plans[r]); reveal(r, at[r])',
    ...ADVANCE[program.choices.moves].map((line) => `  ${line}`),
    '  fi',
    '}',
    '',
    'inline stop(r) {',
    '  if :: phases[r] == MOVING -> phases[r] = CRASHED_MOVING :: else -> crash(phases[r], plans[r]) fi',
    '}',
  ];
}
