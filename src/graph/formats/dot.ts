// Graphviz's own parser will not do: it passes over a second graph or trailing damage in silence, renames some
// vertices, runs whatever layout the file asks for, and cannot tell the line of an edge.
import { checkSize } from '../adjacency.js';
import type { Instance } from '../instance.js';
import { errorAt } from '../located.js';
import type { Reading } from '../reading.js';
import type { Attributes } from './attributes.js';
import { GraphBuilder } from './builder.js';
import { describedVertices, portedEdges } from './describe.js';
import { decodeEntities } from './entities.js';
import { Scanner } from './scanner.js';

const IGNORED = /[ \t\n\f\v\u00a0]+|\/\/.*|#.*|\/\*[\s\S]*?\*\//y;
const WORD = /[a-z_\u0080-\uffff][\w\u0080-\uffff]*|-?(\.\d+|\d+(\.\d*)?)(?![\w.\u0080-\uffff])/iy;
const keyword = (words: string): RegExp => new RegExp(`(${words})(?![\\w\\u0080-\\uffff])`, 'iy');
const [STRICT, GRAPH, SUBGRAPH, DEFAULTS] = ['strict', 'graph|digraph', 'subgraph', 'node|edge|graph'].map(keyword);

type Defaults = Record<string, Attributes>;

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
  readonly #scanner: Scanner;
  readonly #vertices = new Map<string, { readonly line: number; attributes: Attributes }>();
  readonly #edges = new Map<
    string | number,
    { source: string; target: string; line: number; attributes: Attributes }
  >();
  /** A named subgraph may be opened again, and then stands for all its vertices. */
  readonly #subgraphs = new Map<string, Set<string>>();
  #strict = false;

  constructor(
    text: string,
    private readonly reading: Reading,
  ) {
    this.#scanner = new Scanner(text, IGNORED);
  }

  read(): Instance {
    const scanner = this.#scanner;
    this.#strict = scanner.take(STRICT) !== undefined;
    scanner.expect(GRAPH, '"graph" or "digraph"');
    this.#optionalId();
    scanner.expect(/\{/y, '"{"');
    this.#statements({}, new Set());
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

  /** Reads up to the closing brace, and adds the vertices on the way to `members`. */
  #statements(inherited: Defaults, members: Set<string>): void {
    const scanner = this.#scanner;
    const defaults = { ...inherited };
    while (!scanner.take(/\}/y)) {
      if (scanner.take(/;/y)) continue;
      const kind = scanner.take(DEFAULTS)?.toLowerCase();
      if (kind) defaults[kind] = { ...defaults[kind], ...this.#attributes() };
      else this.#chain(defaults, members);
    }
  }

  /** `a`, `a -- b -- {c d}` or `key = value`. */
  #chain(defaults: Defaults, members: Set<string>): void {
    const scanner = this.#scanner;
    const isSubgraph = /^(\{|subgraph\b)/i.test(scanner.text.slice(scanner.offset, scanner.offset + 9));
    const groups = [this.#group(defaults)];
    const lines: number[] = [];
    for (let line = scanner.line; scanner.take(/-[->]/y); line = scanner.line) {
      lines.push(line);
      groups.push(this.#group(defaults));
    }
    const own = this.#attributes();
    for (const id of groups.flat()) members.add(id);
    for (const id of groups.length === 1 && !isSubgraph ? groups[0] : []) {
      const vertex = this.#vertices.get(id);
      if (vertex) vertex.attributes = { ...vertex.attributes, ...own };
    }
    const attributes = { ...defaults.edge, ...own };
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
  #group(defaults: Defaults): string[] {
    const scanner = this.#scanner;
    const announced = scanner.take(SUBGRAPH);
    const name = announced && this.#optionalId();
    if (announced ? scanner.expect(/\{/y, '"{"') : scanner.take(/\{/y)) {
      const members = (name && this.#subgraphs.get(name)) || new Set<string>();
      if (name) this.#subgraphs.set(name, members);
      scanner.nested(() => this.#statements(defaults, members));
      return [...members];
    }
    const ids: string[] = [];
    do {
      const line = scanner.line;
      const id = this.#id('a vertex or "}"');
      if (scanner.take(/=/y)) {
        this.#id('a value');
        break;
      }
      // DOT's own ports only say where a line meets a shape, but a number there was surely meant as our kind.
      while (scanner.take(/:/y)) {
        if (/^\d+$/.test(this.#id('a port name')))
          throw errorAt(line, 'give port numbers as [taillabel=1, headlabel=2], not after a colon');
      }
      if (!this.#vertices.has(id)) checkSize(this.#vertices.set(id, { line, attributes: defaults.node ?? {} }).size);
      ids.push(id);
    } while (scanner.take(/,/y));
    return ids;
  }

  #attributes(): Attributes {
    const scanner = this.#scanner;
    const entries: [string, string][] = [];
    while (scanner.take(/\[/y)) {
      while (!scanner.take(/\]/y)) {
        const key = this.#id('an attribute or "]"');
        entries.push([key, scanner.take(/=/y) ? this.#id('a value') : 'true']);
        scanner.take(/[,;]/y);
      }
    }
    return Object.fromEntries(entries);
  }

  #id(what: string): string {
    const id = this.#optionalId();
    if (id === undefined) throw this.#scanner.expected(what);
    return id;
  }

  #optionalId(): string | undefined {
    const scanner = this.#scanner;
    const first = scanner.text[scanner.offset];
    if (first === '<') return this.#html();
    if (first !== '"') {
      const { line } = scanner;
      const word = scanner.take(WORD);
      if (word && /[“”„]/.test(word)) throw errorAt(line, 'DOT needs straight quotation marks, not curly ones');
      return word;
    }
    let text = '';
    do
      text += scanner
        .expect(/"[^"\\]*(\\[\s\S][^"\\]*){0,100000}"/y, 'a string with both its quotation marks')
        .slice(1, -1);
    while (scanner.take(/\+/y));
    return text.replace(/\\([\s\S])/g, (pair, next) => (next === '"' ? '"' : next === '\n' ? '' : pair));
  }

  /** The text of an HTML-like string, without its tags. */
  #html(): string {
    const scanner = this.#scanner;
    let plain = '';
    for (let offset = scanner.offset, depth = 0; offset < scanner.text.length; offset++) {
      const character = scanner.text[offset];
      if (character === '<') depth++;
      else if (character === '>') depth--;
      else if (depth === 1) plain += character;
      if (depth > 0) continue;
      scanner.moveTo(offset + 1);
      return plain.trim();
    }
    throw errorAt(scanner.line, 'this "<" is never closed');
  }
}

function labelText(label: string, id: string): string {
  return decodeEntities(
    label.replace(/\\([\s\S])/g, (_, code) => (code === 'N' ? id : 'nlr'.includes(code) ? '\n' : code)),
  );
}
