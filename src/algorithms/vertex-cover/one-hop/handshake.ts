import { type Algorithm, type Decision, defineAlgorithm, FINISH, type View } from '../../../model/api.js';
import { cross, isClear, onward, START, type Walk } from './walk.js';

// The sketch of Theorem 1 takes the robots that follow the first to know nothing. One more color tells them.
const NEW = 'NEW';
const SECOND = 'SECOND';

export const oneHopHandshake: Algorithm<Walk> = defineAlgorithm({
  name: 'one-hop:handshake',
  description: "1 hop and 3 colors; fills the five-vertex path of Theorem 1's sketch under all labelings",
  visibility: 1,
  colors: [NEW, SECOND],
  initial: { color: NEW, memory: START },
  rules: {
    wait: 'the way is not clear',
    learn: 'on the door, it sees the first robot at v2, and shows that it is second',
    'await second': 'the first robot stays at v2 until the next one knows its turn',
    advance: 'it moves away from the door',
    settle: 'the first robot finishes at v4, and the second at v2',
  },
  decide(view: View<Walk>): Decision<Walk> {
    const { color, memory, ports } = view;
    const port = onward(view);
    if (!port || memory.steps === (color === SECOND ? 1 : 3)) return { rule: 'settle', color: FINISH };
    if (view.onDoor && color === NEW && port.to.occupied(NEW)) return { rule: 'learn', color: SECOND };
    if (memory.steps === 1 && !ports.some(({ to }) => to.occupied(SECOND))) return { rule: 'await second' };
    return isClear(port) ? cross('advance', port, memory) : { rule: 'wait' };
  },
});
