import { InputError } from '../../base/errors.js';
import { checkSize } from '../adjacency.js';
import type { Instance } from '../instance.js';
import { errorAt } from '../located.js';
import type { Reading } from '../reading.js';
import { type Attributes, isCounting, noteMisplacedDoor } from './attributes.js';
import { GraphBuilder } from './builder.js';
import { describedVertices, portedEdges } from './describe.js';
import { encodeEntities } from './entities.js';
import { parseXml, type XmlElement } from './xml.js';

const NOT_GRAPHML = 'this XML is not GraphML: its root must be <graphml>';
const ENDS = ['source', 'target'];

export function read(text: string, reading: Reading): Instance {
  // Parsing is slow, so the root and the size are judged first.
  const start = /^(?:\s|<\?[^>]*>|<!DOCTYPE[^>[]*>)*<(?:[\w-]+:)?([\w-]+)[\s/>]/.exec(text.slice(0, 2000));
  if (start && start[1] !== 'graphml') throw errorAt(start[0].trimEnd().split('\n').length, NOT_GRAPHML);
  checkSize(text.match(/<node\s/g)?.length ?? 0, (text.match(/<edge\s/g)?.length ?? 0) / 2);
  const [root, second] = parseXml(text).children;
  if (root?.name !== 'graphml') throw new InputError(NOT_GRAPHML);
  const [graph, another = second] = childrenNamed(root, 'graph');
  if (!graph) throw errorAt(root.line, 'there is no <graph> in this <graphml>');
  if (another) throw errorAt(another.line, 'a second graph starts here; a file must hold one');
  const [unsupported] = [
    ...childrenNamed(graph, 'hyperedge'),
    ...graph.children.flatMap((child) => childrenNamed(child, 'graph')),
  ];
  if (unsupported) throw errorAt(unsupported.line, 'hyperedges and nested graphs are not supported');

  checkPlacement(root, graph);
  for (const { name, line } of graph.children) {
    if (!/^(node|edge|data|desc)$/.test(name))
      reading.note(`<${name}> is neither <node> nor <edge>, and is left out`, line);
  }

  const keys = childrenNamed(root, 'key');
  noteMisplacedDoor(attributesOf(graph, keys), 'the graph', reading, graph.line);
  const portsOf = namedPorts(graph, reading);
  const builder = new GraphBuilder(reading);
  for (const node of childrenNamed(graph, 'node'))
    builder.addVertex(required(node, 'id'), node.line, attributesOf(node, keys));
  for (const edge of childrenNamed(graph, 'edge')) {
    builder.addEdge(required(edge, 'source'), required(edge, 'target'), edge.line, {
      ...attributesOf(edge, keys),
      ...portsOf?.(edge),
    });
  }
  builder.requireDeclared();
  return builder.build();
}

export function write(instance: Instance): string {
  const vertices = describedVertices(instance).map(({ id, name, door }) => {
    const label = name === undefined ? '' : `<data key="label">${encodeEntities(name)}</data>`;
    const ports = instance.ports[id].map((_, index) => `<port name="${index + 1}"/>`).join('');
    return `    <node id="${id}">${label}${door ? `<data key="door">${door}</data>` : ''}${ports}</node>\n`;
  });
  const edges = portedEdges(instance).map(
    ({ source, target, sourcePort, targetPort }) =>
      `    <edge source="${source}" target="${target}" sourceport="${sourcePort}" targetport="${targetPort}"/>\n`,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="label" for="node" attr.name="label" attr.type="string"/>
  <key id="door" for="node" attr.name="door" attr.type="int"/>
  <graph edgedefault="undirected">
${vertices.join('')}${edges.join('')}  </graph>
</graphml>
`;
}

/** A misplaced closing tag puts vertices and edges where no reader looks for them. */
function checkPlacement(parent: XmlElement, graph: XmlElement): void {
  for (const child of parent.children) {
    if (parent !== graph && /^(node|edge)$/.test(child.name))
      throw errorAt(child.line, `this <${child.name}> is not directly inside the <graph>`);
    if (!/^(data|key)$/.test(child.name)) checkPlacement(child, graph);
  }
}

/**
 * GraphML's ports are names. Unless all are numbers from 1, a vertex numbers them in the order in which it declares
 * them, provided that each of its edges has one of its own.
 */
function namedPorts(graph: XmlElement, reading: Reading): ((edge: XmlElement) => Attributes) | undefined {
  const ends = childrenNamed(graph, 'edge').flatMap((edge) =>
    ENDS.map((end) => ({ edge, vertex: required(edge, end), port: edge.attributes[`${end}port`] })),
  );
  const named = ends.find(({ port }) => port?.trim() && !isCounting(port));
  if (!named) return undefined;
  const used = new Map<string, (string | undefined)[]>(ends.map(({ vertex }) => [vertex, []]));
  for (const { vertex, port } of ends) used.get(vertex)?.push(port);
  const declaredIn = (element: XmlElement): (string | undefined)[] =>
    childrenNamed(element, 'port').flatMap((port) => [port.attributes.name, ...declaredIn(port)]);
  const numbers = new Map<string, Map<string | undefined, number>>();
  for (const node of childrenNamed(graph, 'node')) {
    const ports = used.get(required(node, 'id')) ?? [];
    const wanted = new Set(ports);
    const order = [...new Set(declaredIn(node))].filter((port) => wanted.has(port));
    if (order.length === ports.length)
      numbers.set(required(node, 'id'), new Map(order.map((port, index) => [port, index + 1])));
  }
  reading.note(
    'the ports have names; a vertex that declares one for each edge numbers them in that order, any other by its neighbors',
    named.edge.line,
  );
  return (edge) =>
    Object.fromEntries(
      ENDS.map((end) => [`${end}port`, numbers.get(required(edge, end))?.get(edge.attributes[`${end}port`])]),
    );
}

function childrenNamed(element: XmlElement, name: string): XmlElement[] {
  return element.children.filter((child) => child.name === name);
}

function required(element: XmlElement, attribute: string): string {
  const value = element.attributes[attribute]?.trim();
  if (!value) throw errorAt(element.line, `this <${element.name}> has no "${attribute}"`);
  return value;
}

/** The element's XML attributes and its <data>, the latter under the names that the keys give. */
function attributesOf(element: XmlElement, keys: readonly XmlElement[]): Attributes {
  const nameOf = (key?: XmlElement): string | undefined => key?.attributes['attr.name'] ?? key?.attributes.id;
  const defaults = keys
    .filter(({ attributes }) => [element.name, 'all', undefined].includes(attributes.for))
    .flatMap((key) => childrenNamed(key, 'default').map(({ text }) => [nameOf(key), text]));
  const data = childrenNamed(element, 'data').map(({ attributes, text }) => [
    nameOf(keys.find((key) => key.attributes.id === attributes.key)) ?? attributes.key,
    text,
  ]);
  return { label: yedLabel(element), ...Object.fromEntries([...defaults, ...data]), ...element.attributes };
}

function yedLabel(element: XmlElement): string | undefined {
  return element.name === 'NodeLabel' ? element.text.trim() : element.children.map(yedLabel).find(Boolean);
}
