import { problems } from '../model/property/problems.js';
import { type Action, ActionEncoding } from './action-encoding.js';
import { describeClass, propertiesOf, type Question } from './question.js';
import { RULES, ruleOf, type Table } from './table.js';

/** The twin of `spellView`, so that an emitted file needs only the public API. */
const SPELL = `/**
 * A view as text. The robot stands on v0. "v0:1-2:v1 C2 past C1" says that port 1 of v0 leads to port 2 of v1, that a
 * robot of color C2 stands on v1, and that one of color C1 is on the edge.
 */
function spell(view: View<number>): string {
  const parts = [\`\${view.color} memory \${view.memory}\${view.onDoor ? ' on a door' : ''}\`];
  const sites = [view.here];
  for (const [from, site] of sites.entries()) {
    if (site.distance >= VISIBILITY) break;
    for (let port = site.ports.min(); port; port = site.ports.after(port).min()) {
      if (!sites.includes(port.to)) sites.push(port.to);
      const to = sites.indexOf(port.to);
      if (to < from) continue;
      const standing = port.to.robots.only()?.color ?? 'empty';
      const traveler = port.travelers.only();
      const edge = \`v\${from}:\${port.number}-\${port.back.number}:v\${to}\`;
      parts.push(\`\${edge} \${standing}\${traveler ? \` past \${traveler.color}\` : ''}\`);
    }
  }
  return parts.join('; ');
}`;

/** A table as a TypeScript algorithm. None of the user's text gets into it. */
export function emitAlgorithm(question: Question, { entries, decisions }: Table): string {
  const { visibility, colors, memory, scheduler, problem } = question;
  const exported = problem.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  const asked = propertiesOf(question).map(({ name }) => name);
  const filter = asked.length < problems[problem].length ? `.filter(({ name }) => ${list(asked)}.includes(name))` : '';
  const rows = [...decisions].sort(([one], [other]) => (one < other ? -1 : 1));
  const graphs = question.instances.map(({ ports, doors }) => `//   ${JSON.stringify({ ports, doors })}`);
  return `// Found by "myopic synthesize": ${problem} under ${scheduler.toUpperCase()}, with ${describeClass(question)}.
// It was checked on these instances, with ${question.ports === 'all' ? 'all labelings' : 'the given ports'}, and may fail on any other:
${graphs.join('\n')}
import { defineAlgorithm, ${exported}, type View } from 'myopic';

const VISIBILITY = ${visibility};

/** How robots enter, by the rank of their door. */
const ENTRIES = [${entries.map((entry) => `{ color: '${entry.color}', memory: ${entry.memory} }`).join(', ')}];

/** What a robot does in each view. In any other view it waits. */
const TABLE: Record<string, { rule: string; color: string; memory?: number; port?: number }> = {
${rows.map(([view, action]) => `  '${view}': ${spellAction(action, memory)},\n`).join('')}};

${SPELL}

export default defineAlgorithm<number>({
  name: 'synthesized',
  visibility: VISIBILITY,
  colors: ${list(new ActionEncoding(colors, memory).colors)},
  initial: (door) => ENTRIES[door - 1] ?? ENTRIES[0],
  rules: {
${Object.entries(RULES)
  .map(([name, description]) => `    ${name}: '${description}',`)
  .join('\n')}
  },
  properties: ${exported}${filter},
  decide(view) {
    const { port, ...decision } = TABLE[spell(view)] ?? { rule: 'wait' };
    return { ...decision, move: view.ports.filter(({ number }) => number === port).only() };
  },
});
`;
}

function list(names: readonly string[]): string {
  return `[${names.map((name) => `'${name}'`).join(', ')}]`;
}

function spellAction(action: Action, memoryStates: number): string {
  const memory = memoryStates > 1 ? `, memory: ${action.memory}` : '';
  return `{ rule: '${ruleOf(action)}', color: '${action.color}'${memory}${action.port > 0 ? `, port: ${action.port}` : ''} }`;
}
