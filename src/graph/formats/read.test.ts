import { expect, test } from 'vitest';
import { readGraph } from './read.js';

const ports = [[1], [0, 2, 3], [1], [1]];
const plain = { ports, doors: [0] };
const named = { ...plain, names: ['a', 'b', 'c & d', 'é'] };
const fromOne = { ...plain, names: ['1', '2', '3', '4'] };
const labeled = { ports: [[1], [3, 0, 2], [1], [1]], doors: [3, 0] };

const graphml = (body, keys = '') => `<graphml>${keys}\n<graph edgedefault="directed">\n${body}\n</graph></graphml>`;
const nodes = '<node id="0"/><node id="1"/><node id="2"/><node id="3"/>';
const edges = '<edge source="0" target="1"/><edge source="2" target="1"/><edge source="1" target="3"/>';

const samples = [
  ['json', '{"ports": [[1], [0, 2, 3], [1], [1]], "note": "no doors"}', plain],
  ['json', '{"nodes": [{"id": 1}, {"id": 0}, {"id": 2}, {"id": 3}], "links": [[0, 1], [1, 2], [1, 3], [1, 0]]}', plain],
  [
    'json',
    '{"nodes": [{"name": "a"}, {"name": "b"}, {"name": "c & d"}, {"name": "é"}], "links": [[0, 1], [1, 2], [1, 3]]}',
    named,
  ],
  [
    'json',
    '{"nodes": [{"id": [0, 0]}, {"id": [0, 1]}], "edges": [{"source": [0, 0], "target": [0, 1]}]}',
    { ports: [[1], [0]], doors: [0], names: ['(0, 0)', '(0, 1)'] },
  ],
  [
    'dot',
    '/* a\nclaw */ STRICT Graph "G" { rankdir=LR; node [shape=box]\n0--1--2 // c\n 0--1; 1:n -- 3 [color="a]"] }',
    plain,
  ],
  ['dot', '# 1\ndigraph { a -> b -> a; b -> { "c " + "& d" é } }', named],
  [
    'dot',
    'graph { subgraph s { n0 [label=a] } n1 [label=<<b>b</b>>]; n2 [label="c &amp; d"]; n3 [label=é]; n1 -- subgraph s { n2, n3 } }',
    named,
  ],
  [
    'dot',
    'graph { 3 [door=1]; 0 [door=2]; edge [headlabel=1]; 1--0 [taillabel=2]; 1--3 [taillabel="1"]; 2--1 [headlabel=""] }',
    labeled,
  ],
  ['graphml', graphml(nodes + edges), plain],
  [
    'graphml',
    `\n<?xml version="1.0"?><!-- c -->${graphml(edges + nodes)}`
      .replace(/<(\/?)(?=[gne])/g, '<$1g:')
      .replace('<g:graphml', '$& xmlns:g="urn:g"'),
    plain,
  ],
  [
    'graphml',
    graphml(
      `${['a', '\n  b\n', '<![CDATA[c & d]]>', '&#xe9;'].map((name, id) => `<node id="${id}"><data key="d0">${name}</data></node>`).join('')}${edges}`,
      '<key id="d0" for="node" attr.name="name"/>',
    ),
    named,
  ],
  [
    'graphml',
    graphml(
      `${['a', 'b', 'c &amp; d', 'é'].map((name, id) => `<node id="${id}"><data key="d6"><y:ShapeNode><y:NodeLabel>${name}</y:NodeLabel></y:ShapeNode></data></node>`).join('')}${edges}`,
    ),
    named,
  ],
  [
    'gml',
    'Creator "x"\ngraph\n[ directed 1 # c\nnode [ id 1 graphics [ x 1.5 ] ] node [ id 2 ] node [ id 3 ] node [ id 4 ]\nedge [ source 1 target 2 ] edge [ source 2 target 3 ] edge [ source 4 target 2 ] ]',
    fromOne,
  ],
  ['col', 'c a claw\np edge 4 3\nn 1 5\ne 1 2\ne 2 3 7\ne 4 2\n', fromOne],
  ['gr', 'p sp 4 6\na 1 2 9\na 2 1 9\na 2 3 1\na 3 2 1\na 2 4 1\na 4 2 1\n', fromOne],
  ['gr', 'c x\np td 4 3\n1 2\n\n2 3\nc y\n2 4', fromOne],
  ['g6', '>>graph6<<Ci\n\n', plain],
  ['s6', '>>sparse6<<:Cdn\n', plain],
];

test.each(samples)('%s sample %# is read, also without its extension', async (extension, text, expected) => {
  expect(await readGraph(text, `graph.${extension}`)).toEqual(expected);
  expect(await readGraph(text, '-')).toEqual(expected);
});

test.each([
  ['json', '{\n"ports": [[1],\n[0],]\n}', 'line 3: not valid JSON'],
  ['json', '{\n"ports": [[1]', 'line 2: the JSON ends too early'],
  ['json', '{"version": 3}', 'version 3, but this myopic reads only up to version 2'],
  ['json', '{"ports": [[1], [0]], "door": 1}', 'unknown key "door"'],
  ['json', '{"doors": [0],\n"doors": [1]}', 'line 2: the key "doors" is given twice'],
  ['json', 'null', 'needs "ports"'],
  ['json', '['.repeat(100_000), 'over the limit of 100 levels'],
  ['json', '{"nodes": [0, 1], "edges": [[0, 1], [1, 2]]}', 'edges[1]: this edge ends at "2"'],
  ['dot', 'graph {\na -- b\n', 'the file ends'],
  ['dot', 'graph { a -- b }\ngraph { c -- d }', 'line 2: expected the file to end'],
  ['dot', 'graph {\n\na -- 1b }', 'line 3: expected a vertex'],
  ['dot', 'graph { a -- b\nc }', 'line 2: the graph is disconnected'],
  ['dot', 'graph { a -- b [taillabel=0] }', 'a port must be a whole number from 1, not "0"'],
  ['dot', 'graph { a -- b [taillabel=2] }', 'vertex "a" has 1 edge, so no port 2'],
  ['dot', 'graph { a -- b [taillabel=2]\na -- c; a -- d }', 'line 2: this edge has no port at vertex "a"'],
  ['dot', 'digraph { a -> b [taillabel=1]; a -> c\nb -> a [headlabel=2] }', 'has other ports on line 1'],
  ['dot', 'graph { a:2 -- b }', 'not after a colon'],
  ['dot', 'graph { a [door=1]; c [door=1]; a -- b -- c }', 'each rank once'],
  ['dot', `graph ${'{'.repeat(100_000)}`, 'over the limit of 100 levels'],
  ['graphml', graphml(`${nodes}\n<edge source="0" target="7"/>`), 'line 4: this edge ends at "7"'],
  ['graphml', graphml(`${nodes}\n<node id="3"/>`), 'line 4: vertex "3" is declared on line 3 already'],
  ['graphml', graphml(`${nodes}\n<edge source="0">`), 'line 5: not valid XML'],
  ['graphml', `<graphml><graph>\n${nodes}${edges}`, 'line 2: the XML ends before its tags are closed'],
  ['graphml', graphml('<node id="0"><graph/></node>'), 'line 3: hyperedges and nested graphs'],
  ['graphml', graphml(`${'<a>'.repeat(500)}${'</a>'.repeat(500)}`), 'over the limit of 100 levels'],
  ['graphml', '<svg/>', 'not GraphML'],
  ['gml', 'graph [\nnode [ id 0 ]\nedge [ source 0 ] ]', 'line 3: this edge needs exactly one "target"'],
  ['gml', 'graph [ node [ id 0 ]', 'the file ends'],
  ['gml', 'a ['.repeat(100_000), 'over the limit of 100 levels'],
  ['col', 'c\np edge 3 3\ne 1 2\ne 2 3\n', 'line 2: the header announces 3 edges, but the file has 2'],
  ['col', 'p edge 2 1\ne 0 1\n', 'line 2: there is no vertex 0'],
  ['col', 'p edge 3 1\ne 1 2\n', 'disconnected'],
  ['gr', 'p tw 99999999999 1\n1 2\n', 'line 1: the graph is over the limit of 250,000 vertices'],
  ['g6', '\nCii\n', 'line 2: a graph6 line for 4 vertices has 2 characters, but this one has 3'],
  ['g6', 'C1\n', 'line 1: "1" cannot stand in a graph6 line'],
  ['g6', 'Ci\nCr\n', 'line 2: one graph is wanted'],
  ['metis', '3 2\n2\n1 3\n2\n', 'METIS files are not supported'],
  ['csv', ' \n', 'the file is empty'],
])('damaged %s sample %# is refused', async (extension, text, message) => {
  await expect(readGraph(text, `graph.${extension}`)).rejects.toThrow(message);
});
