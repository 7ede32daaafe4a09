// Graphviz's own parser will not do: it passes over a second graph or trailing damage in silence, renames some
// vertices, runs whatever layout the file asks for, and cannot tell the line of an edge.
import { checkSize } from '../adjacency.js';
import type { Instance } from '../instance.js';
import { errorAt } from '../located.js';
import type { Reading } from '../reading.js';
import { type Attributes, noteMisplacedDoor } from './attributes.js';
import { GraphBuilder } from './builder.js';
import { describedVertices, portedEdges } from './describe.js';
import { DotScanner } from './dot-scanner.js';
import { decodeEntities } from './entities.js';

const keyword = (words: string): RegExp => new RegExp(`(${words})(?![\\w\\u0080-\\uffff])`, 'iy');
const [STRICT, GRAPH, SUBGRAPH, DEFAULTS] = ['strict', 'graph|digraph', 'subgraph', 'node|edge|graph'].map(keyword);
const GIVE_PORTS = 'give port numbers as [taillabel=1, headlabel=2]';
const DRAWING_PORTS = `DOT's own ports are ignored; ${GIVE_PORTS}`;

type Defaults = Record<string, Attributes>;

/** The graph or a subgraph. A named one may be opened again, and then still has its vertices and its defaults. */
interface Scope {
  readonly members: Set<string>;
  readonly defaults: Defaults;
  readonly subgraphs: Map<string, Scope>;
}

const newScope = (): Scope => ({ members: new Set(), defaults: {}, subgraphs: new Map() });

export function read(text: string, reading: Reading): Instance {
  return new DotReader(text, reading).read();
}

export function write(instance: Instance): string {
  const quote = (name: string): string =>
    `"${name.replace(/[\\"]/g, '\\$&').replaceAll('&', '&amp;').replaceAll('\n', '\\n')}"`;
  const vertices = describedVertices(instance).map(({ id, name, door }) => {
    const attributes = [
      ...(name === undefined ? [] : [`label=${quote(name)}`]),
      ...(door ? [`door=${door}`, 'peripheries=2'] : []),
    ];
    return `  ${id}${attributes.length > 0 ? ` [${attributes.join(', ')}]` : ''};\n`;
  });
  const edges = portedEdges(instance).map(
    (edge) => `  ${edge.source} -- ${edge.target} [taillabel=${edge.sourcePort}, headlabel=${edge.targetPort}];\n`,
  );
  return `graph {\n${vertices.join('')}${edges.join('')}}\n`;
}

class DotReader {
  readonly #scanner: DotScanner;
  readonly #vertices = new Map<string, { readonly line: number; attributes: Attributes }>();
  readonly #edges = new Map<
    string | number,
    { source: string; target: string; line: number; attributes: Attributes }
  >();
  #strict = false;

  constructor(
    text: string,
    private readonly reading: Reading,
  ) {
    this.#scanner = new DotScanner(text);
  }

  read(): Instance {
    const scanner = this.#scanner;
    this.#strict = scanner.take(STRICT) !== undefined;
    scanner.expect(GRAPH, '"graph" or "digraph"');
    scanner.optionalId();
    scanner.expect(/\{/y, '"{"');
    this.#statements({}, newScope());
    scanner.take(/;/y);
    if (!scanner.atEnd) throw scanner.expected('the file to end after one graph');

    const builder = new GraphBuilder(this.reading);
    for (const [id, { line, attributes }] of this.#vertices) {
      builder.addVertex(id, line, { ...attributes, label: labelText(String(attributes.label ?? ''), id) });
    }
    for (const { source, target, line, attributes } of this.#edges.values())
      builder.addEdge(source, target, line, attributes);
    return builder.build();
  }

  /** Reads up to the closing brace, and adds the vertices on the way to the scope. */
  #statements(inherited: Defaults, scope: Scope): void {
    const scanner = this.#scanner;
    const merged = (kind: string): Attributes => ({ ...inherited[kind], ...scope.defaults[kind] });
    const defaults: Defaults = { node: merged('node'), edge: merged('edge') };
    while (!scanner.take(/\}/y)) {
      if (scanner.take(/;/y)) continue;
      const kind = scanner.take(DEFAULTS)?.toLowerCase();
      if (kind) {
        const { line } = scanner;
        scope.defaults[kind] = { ...scope.defaults[kind], ...scanner.attributes() };
        defaults[kind] = merged(kind);
        if (kind === 'graph') noteMisplacedDoor(scope.defaults.graph, 'the graph', this.reading, line);
      } else this.#chain(defaults, scope);
    }
  }

  /** `a`, `a -- b -- {c d}` or `key = value`. */
  #chain(defaults: Defaults, scope: Scope): void {
    const scanner = this.#scanner;
    const isSubgraph = /^(\{|subgraph\b)/i.test(scanner.text.slice(scanner.offset, scanner.offset + 9));
    const groups = [this.#group(defaults, scope, true)];
    const lines: number[] = [];
    for (let line = scanner.line; scanner.take(/-[->]/y); line = scanner.line) {
      lines.push(line);
      groups.push(this.#group(defaults, scope));
    }
    const own = scanner.attributes();
    for (const id of groups.flat()) scope.members.add(id);
    if (groups.length === 1 && isSubgraph) noteMisplacedDoor(own, 'a subgraph', this.reading, scanner.line);
    for (const id of groups.length === 1 && !isSubgraph ? groups[0] : []) {
      const vertex = this.#vertices.get(id);
      if (vertex) vertex.attributes = { ...vertex.attributes, ...own };
    }
    const attributes = { ...defaults.edge, ...own };
    if (lines.length > 0 && (attributes.tailport || attributes.headport)) this.reading.note(DRAWING_PORTS, lines[0]);
    lines.forEach((line, index) => {
      checkSize(0, groups[index].length * groups[index + 1].length);
      for (const source of groups[index]) {
        for (const target of groups[index + 1]) {
          // A strict graph takes a repeated edge as the same edge.
          const key = this.#strict ? JSON.stringify([source, target]) : this.#edges.size;
          const earlier = this.#edges.get(key);
          this.#edges.set(key, {
            source,
            target,
            line,
            attributes: earlier ? { ...earlier.attributes, ...own } : attributes,
          });
          checkSize(0, this.#edges.size / 2);
        }
      }
    });
  }

  /** The vertices at one end of an edge. */
  #group(defaults: Defaults, scope: Scope, mayAssign = false): string[] {
    const scanner = this.#scanner;
    const announced = scanner.take(SUBGRAPH);
    const name = announced && scanner.optionalId();
    if (announced ? scanner.expect(/\{/y, '"{"') : scanner.take(/\{/y)) {
      const subgraph = (name && scope.subgraphs.get(name)) || newScope();
      if (name) scope.subgraphs.set(name, subgraph);
      scanner.nested(() => this.#statements(defaults, subgraph));
      return [...subgraph.members];
    }
    const ids: string[] = [];
    do {
      const line = scanner.line;
      const id = scanner.id('a vertex or "}"');
      if (mayAssign && ids.length === 0 && scanner.take(/=/y)) {
        noteMisplacedDoor({ [id]: scanner.id('a value') }, 'the graph', this.reading, line);
        break;
      }
      // DOT's own ports only say where a line meets a shape, but a number there was surely meant as our kind.
      while (scanner.take(/:/y)) {
        if (/^\d+$/.test(scanner.id('a port name'))) throw errorAt(line, `${GIVE_PORTS}, not after a colon`);
        this.reading.note(DRAWING_PORTS, line);
      }
      if (!this.#vertices.has(id)) checkSize(this.#vertices.set(id, { line, attributes: defaults.node ?? {} }).size);
      ids.push(id);
    } while (scanner.take(/,/y));
    return ids;
  }
}

function labelText(label: string, id: string): string {
  return decodeEntities(
    label.replace(/\\([\s\S])/g, (_, code) => (code === 'N' ? id : 'nlr'.includes(code) ? '\n' : code)),
  );
}
