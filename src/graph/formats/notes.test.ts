import { expect, test } from 'vitest';
import { edgesOf } from '../adjacency.js';
import { validateInstance, vertexName } from '../instance.js';
import { Reading } from '../reading.js';
import { readGraph } from './read.js';

async function read(extension, text, options = {}) {
  const reading = new Reading(options);
  const instance = validateInstance(await readGraph(text, `graph.${extension}`, reading));
  const name = (vertex) => vertexName(instance, vertex);
  const edges = edgesOf(instance.ports).map((ends) => ends.map(name).join('~'));
  return { ...instance, edges: edges.join(' '), door: name(instance.doors[0]), notes: reading.notes.join('\n') };
}

const graphml = (body) => `<graphml><graph>\n${body}\n</graph></graphml>`;
const gml = (body) => `graph [ node [ id 0 ] node [ id 1 ] node [ id 2 ]\n${body} ]`;
const link = (source, target, more = '') => `edge [ source ${source} target ${target} ${more} ]\n`;
const matrix = (kind, body) => `%%MatrixMarket matrix ${kind}\n%\n${body}`;

test.each([
  ['txt', '0 1, 0 2, 1 3', '0~1 0~2 1~3'],
  ['csv', '0 1, 1 2', '0~1 1~2'],
  ['txt', '0 1, 1 2, 2 3\n3 4, 1 4\n', '0~1 1~2 1~4 2~3 3~4'],
  ['txt', 'hall stairs, stairs attic, attic roof', 'hall~stairs stairs~attic attic~roof'],
  ['txt', 'Edges: a-b; b-c; b-d', 'a~b b~c b~d'],
  ['txt', '0,1 1,2 1,3', '0~1 1~2 1~3'],
  ['txt', '0-1\n1-2\n', '0~1 1~2'],
  ['txt', '(0,1)\n(0,2)\n', '0~1 0~2'],
  ['txt', "[('a', 'b'),\n ('b', 'c'),\n ('c', 'd')]", 'a~b b~c c~d'],
  ['txt', '[[0, 1], [1, 2], [2, 3]]', '0~1 1~2 2~3'],
  ['txt', 'E = {{1,2},{2,3},{3,4}}', '1~2 2~3 3~4'],
  ['csv', '0 0,0 1\n0 1,1 1\n', '0 0~0 1 0 1~1 1'],
  ['csv', 'parent,left,right\n1,2,3\n2,4,NA\n3,-1,5\n4,,\n', '1~2 1~3 2~4 3~5'],
  ['csv', 'node,neighbor 1,neighbor 2\na,b,c\nb,d,\n', 'a~b a~c b~d'],
  ['csv', ',node,neighbors\n0,0,"[1, 2]"\n1,1,[0]\n2,2,[0]\n', '0~1 0~2'],
  ['edgelist', "(0, 0) (0, 1) {}\n(0, 1) (1, 1) {'a': {'b': '}'}}\n", '(0, 0)~(0, 1) (0, 1)~(1, 1)'],
  ['csv', "(('a', 0), 1),hub,{}\nhub,(2, 3),{}\n", "(('a', 0), 1)~hub hub~(2, 3)"],
  ['txt', '#make.py\n# GMT Mon Jan  5 10:00:00 2026\n# \n0 1 2\n1\n2\n', '0~1 0~2'],
  ['dot', 'graph { a -- b }'.replaceAll(' ', '\u00a0'), 'a~b'],
  ['lst', '\n1: 2 3 4\n2: 1\n3: 1\n4: 1\n\n', '1~2 1~3 1~4'],
  ['txt', 'Graph 1, order 3.\n  0 : 1 2;\n  1 : 0;\n  2 : 0;\n', '0~1 0~2'],
  ['txt', 'a: [b, "c d"]\nb: [a]\n"c d": [a]\n', 'a~b a~c d'],
  ['adjlist', '# networkx\n(0, 0) (0, 1) (1, 0)\n(0, 1)\n(1, 0)\n', '(0, 0)~(0, 1) (0, 0)~(1, 0)'],
  ['net', '*Network x\n*Vertices 3\n1 "a b" 0.1 0.2\n2 c\n*Arcs\n1 2 1.0 c Blue\n*Edges\n2 3\n', 'a b~c c~3'],
  ['txt', '% c\n*vertices 4\n*edgeslist\n1 2 3\n3 4\n', '1~2 1~3 3~4'],
  ['net', '*Vertices 3\n*Matrix\n0 1 0\n1 0 2\n0 2 0\n', '1~2 2~3'],
  ['mtx', matrix('coordinate pattern symmetric', '3 3 2\n2 1\n3 2\n'), '1~2 2~3'],
  ['txt', matrix('coordinate real general', '3 3 4\n1 2 5E-1\n2 1 1\n1 3 1\n3 1 1\n'), '1~2 1~3'],
  ['mtx', matrix('array integer symmetric', '3 3\n0\n0\n1\n0\n1\n0\n'), '1~3 2~3'],
  ['mtx', matrix('array integer general', '2 2\n0\n1\n1\n0\n'), '1~2'],
])('%s %j is read whole', async (extension, text, edges) => {
  expect(await read(extension, text)).toMatchObject({ edges, notes: '' });
});

test.each([
  ['csv', ',0,1\n0,4,2\n1,2,3\n2,3,0\n', '0~3 2~3 2~4', 'names of the rows'],
  ['tsv', '\t0\t1\t2\n0\ta\tb\t0.5\n1\tb\tc\t1.5\n', 'a~b b~c', 'column "2" is left out'],
  ['txt', '   0  1\n0  5  6\n1  6  7\n', '5~6 6~7', 'names of the rows'],
  ['csv', '0,1\na,b\nb,c\n', 'a~b b~c', 'line 1: "0 1" is not read as an edge'],
  ['txt', '"V1" "V2"\n"1" 2 3\n"2" 3 4\n"3" 3 1\n', '1~3 2~3 3~4', 'names of the rows'],
  ['txt', 'V1 V2\n1 2 3\n2 3 4\n3 4 1\n', '1~4 2~3 3~4', 'names of the rows'],
  ['txt', '"1" 2 3\n"2" 3 4\n"3" 4 1\n', '1~4 2~3 3~4', 'names of the rows'],
  ['txt', '"w" "from" "to"\n"2" 9 "a" "b"\n"5" 9 "b" "c"\n', 'a~b b~c', 'column "w" is left out'],
  ['csv', '"","p","q"\n"1","a","b"\n"2","b","c"\n', 'a~b b~c', 'names of the rows'],
  ['csv', ',Unnamed: 0,0,1\n0,0,5,6\n1,1,6,7\n', '5~6 6~7', 'column "Unnamed: 0" is left out'],
  ['txt', 'p q\n1 a b\n2 b c\n', 'a~b b~c', 'names of the rows'],
  ['txt', 'from to\n1 a b\n2 b c\n', 'a~b b~c', 'names of the rows'],
  ['txt', 'My graph\n1 2 5\n2 3 7\n', '1~2 2~3', 'line 1: "My graph" is not read as an edge'],
  ['txt', '0 1 red 2.5\n1 2 blue 1.5\n', '0~1 1~2', 'columns 3, 4 are left out'],
  ['txt', 'a b red\nb c blue\n', 'a~b b~c', 'column 3 is left out'],
  ['txt', '0 1 2\n1 3 4\n', '0~1 1~3', 'column 3 may hold vertices'],
  ['csv', 'parent,child,other\n0,1,2\n1,3,4\n', '0~1 1~3', 'column "other" may hold vertices'],
  ['csv', 'parent,child,left,right\n0,1,8,9\n', '0~1', 'columns "left", "right" are left out'],
  ['csv', 'A tree\nright,cost,parent,left\n2,1,0,1\n4,2,1,3\n', '0~1 0~2 1~3 1~4', 'column "cost" is left out'],
  [
    'txt',
    'hall attic\nhall roof\nroof Attic\n',
    'hall~attic hall~roof roof~Attic',
    'line 3: "attic" and "Attic" are read as two',
  ],
  ['csv', 'Room 0, Room 1, 1 km', 'Room 0~Room 1', 'column 3 is left out'],
  ['csv', 'source,target\n0,1 2\n0,3\n', '0~1 2 0~3', 'line 2: this is read as one edge, between "0" and "1 2"'],
  ['csv', 'Room A,Room B', 'Room A~Room B', 'this is read as one edge'],
  ['txt', '3 3\n0 1\n1 2\n2 0\n', '0~1 0~2 1~2', 'line 1: "3 3" is not read as an edge'],
  ['txt', '0 1\n1 2\n1 0\n', '0~1 1~2', 'line 3: an edge that is listed in both directions counts once (1 of 2'],
  ['csv', 'from,to,from_port\na,b,eth1\na,c,eth0\n', 'a~b a~c', 'line 2: the ports have names'],
  ['txt', '1: 2 3\n2: 1\n', '1~2 1~3', '1 vertex has no list'],
  ['mtx', matrix('coordinate real general', '3 3 3\n1 2 1\n2 3 1\n1 3 0\n'), '1~2 2~3', 'line 6: an entry of 0'],
  ['dot', 'graph { a -- b [door=1] }', 'a~b', '"door" is ignored on an edge'],
  ['dot', 'graph { door=b; a -- b }', 'a~b', '"door" is ignored on the graph'],
  ['dot', 'graph { a -- b; {b} [door=1] }', 'a~b', '"door" is ignored on a subgraph'],
  ['dot', 'graph { a -- b [tailport=1] }', 'a~b', "DOT's own ports are ignored"],
  ['json', '{"nodes": [0, 1], "edges": [[0, 1]], "doors": [1]}', '0~1', '"doors" is ignored on the graph'],
  ['json', '{"nodes": [0, 1, 2], "edges": [[0, 1, 2], [1, 2]]}', '0~1 1~2', 'edges[0]: what follows the two ends'],
  ['json', '{"ports": [[1], [0]], "dors": [1]}', '0~1', 'the key "dors" is left out'],
  ['gml', gml(`${link(0, 1)}${link(1, 2)}egde [ source 0 target 2 ]`), '0~1 1~2', 'line 4: "egde" is neither'],
  ['graphml', graphml('<node id="a"/><node id="b"/><edge source="a" target="b"/><Edge/>'), 'a~b', '<Edge> is neither'],
])('%s %j is read with a note on the rest', async (extension, text, edges, note) => {
  expect(await read(extension, text)).toMatchObject({ edges, notes: expect.stringContaining(note) });
});

test.each([
  ['txt', '0 1 1 2 1 3', 'line 1: "0 1 1 2 1 3" may be one edge with its attributes, or several edges'],
  ['txt', 'Edges\n0 1, 0 2, 2 3', 'line 2: "0 1 0 2 2 3" may be one edge'],
  ['txt', '{1: [2], 2: [1, 3], 3: [2]}', 'does not look like a vertex'],
  ['csv', '"","p","q"\n', 'the graph has no edges'],
  ['txt', '0 1 {} 1 2 {}', 'line 1: "1 2 {}" follows the attributes'],
  ['txt', 'from to\n1 2 3\n2 3 4\n', 'line 1: the rows have one cell more than this header'],
  ['csv', '0,1,2\n1,1,3\n', 'line 2: this is a loop, unless the first column numbers the rows'],
  ['csv', ',0,1,2\n0,0,1,1\n1,1,0,0\n2,1,0,0\n', 'line 1: this looks like an adjacency matrix'],
  ['txt', '0 1 0\n0 0 1\n0 0 0\n', 'line 1: this looks like an adjacency matrix'],
  ['csv', 'parent,left,right\n0,1,2\n5,,\n', 'line 3: the graph is disconnected'],
  ['txt', '1: 2\n2: 1\n\n1: 2 3\n2: 1\n3: 1\n', 'line 4: vertex "1" has a list on line 1 already'],
  ['txt', '1: 2 3\n2 1\n3: 1\n', 'line 2: expected a list'],
  ['adjlist', '0 1\n1 {}\n', 'line 2: expected a vertex, but found "{}"'],
  ['net', '*Vertices 2\n*Edges\n1 3\n', 'line 3: expected a vertex from 1 to 2'],
  ['net', '*Vertices 3\n*Edges\n1 2 2 3\n', 'line 3: this is more than an edge'],
  ['net', '*Vertices 2\n*Edges\n1 2\n*Vertices 2\n', 'line 4: a second graph'],
  ['net', '*Vertices 2\n*Edges\n1 2\n*Triangles\n', 'line 4: the section "*Triangles"'],
  ['mtx', matrix('coordinate pattern general', '3 3 3\n1 2\n2 3\n'), 'line 3: the header announces 3 entries'],
  ['mtx', matrix('coordinate pattern general', '3 3 1\n1 2\n2 3\n'), 'line 5: line 3 announces only 1 entry'],
  ['mtx', matrix('coordinate pattern general', '2 3 1\n1 2\n'), 'line 3: an adjacency matrix is square'],
  ['mtx', matrix('coordinate pattern general', '2 2 1\n0 1\n'), 'line 4: there is no vertex 0'],
  ['dot', 'graph { a -- b -- c = d }', 'line 1: expected a vertex'],
  ['dot', 'graph { a -- b [taillabel=1]\na -- c [taillabel=z] }', 'line 2: a port must be a whole number'],
  ['dot', 'graph { a -- b [taillabel=l]\na -- c [taillabel=2] }', 'line 2: port "2" is no name'],
  ['gml', `${gml(link(0, 1) + link(1, 2))}\n${link(0, 2)}`, 'line 5: this edge is not directly inside'],
  ['gml', gml(link(0, 1) + link(1, 2, link(0, 2))), 'line 3: this edge is not directly inside'],
  ['graphml', graphml('<node id="a">\n<edge source="a" target="b"/></node>'), 'line 3: this <edge> is not directly'],
])('%s %j is refused', async (extension, text, message) => {
  await expect(read(extension, text)).rejects.toThrow(message);
});

test.each([
  ['graph { a -- b; subgraph s { node [door=1] } subgraph s { c } b -- c }', 'c'],
  ['graph { a -- b; subgraph s { node [door=1] } subgraph t { subgraph s { c } } b -- c }', 'a'],
  ['graph { a -- b; subgraph s { } node [door=1]; subgraph s { c } b -- c }', 'c'],
  ['graph { a -- b; subgraph s { node [door=0] } node [door=1]; subgraph s { c } b -- c }', 'a'],
])('%j has the door that Graphviz gives it', async (text, door) => {
  expect((await read('dot', text)).door).toBe(door);
});

test("networkx's attributes give ports and doors", async () => {
  expect((await read('txt', "0 1 {'sourceport': 2}\n0 2 {'w': 5, 'sourceport': 1}\n")).ports[0]).toEqual([2, 1]);
  expect((await read('net', '*vertices 2\n1 a 0.0 0.0 ellipse\n2 b 0.0 0.0 ellipse door 1\n*edges\n1 2\n')).door).toBe(
    'b',
  );
});

test.each([
  ['east', 'west', [2, 1]],
  ['0', '1', [1, 2]],
  ['east', 'east', [1, 2]],
])("GraphML's ports %s and %s are numbered as declared, if each edge has its own", async (one, other, ports) => {
  const declared = ['west', 'unused', 'east', '0', '1'].map((name) => `<port name="${name}"/>`).join('');
  const text = graphml(`<node id="a">${declared}</node><node id="b"/><node id="c"/>
    <edge source="a" target="b" sourceport="${one}"/><edge source="c" target="a" targetport="${other}"/>`);
  expect(await read('graphml', text)).toMatchObject({
    ports: [ports, [0], [0]],
    notes: expect.stringContaining('names'),
  });
});

test.each([
  ['txt', '0 1\n0 1\n1 2\n2 2\n1 0\n'],
  ['gml', gml(link(0, 1) + link(0, 1) + link(0, 1) + link(1, 2) + link(2, 2))],
  ['dot', 'graph { 0 -- 1 -- 2 -- 2; 0 -- 1 -- 2 }'],
  ['json', '{"ports": [[1, 1, 1], [0, 0, 2, 0], [2, 1, 2]]}'],
  ['json', '{"nodes": [0, 1, 2], "edges": [[0, 1], [0, 1], [1, 2], [1, 2], [0, 0]]}'],
  ['col', 'p edge 3 5\ne 1 2\ne 1 2\ne 2 3\ne 2 3\ne 3 3\n'],
  ['s6', ':B_DV'],
  ['net', '*Vertices 3\n*Edgeslist\n1 1 2 2 2\n2 3\n'],
  ['mtx', matrix('coordinate pattern general', '3 3 5\n1 1\n1 2\n1 2\n2 3\n2 3\n')],
])('%s %j needs --simplify, which counts what it takes away', async (extension, text) => {
  await expect(read(extension, text)).rejects.toThrow('--simplify');
  expect(await read(extension, text, { simplify: true })).toMatchObject({
    ports: [[1], [0, 2], [1]],
    notes: '--simplify merged 2 parallel edges and dropped 1 loop',
  });
});

test('the ports that --simplify leaves keep their order', async () => {
  const text = 'source,target,source_port,target_port\n0,1,5,1\n0,1,1,2\n0,0,2,4\n0,2,3,1\n';
  expect((await read('csv', text, { simplify: true })).ports).toEqual([[2, 1], [0], [0]]);
});

// The last line is beyond the limit, so a reader that gets there says something else.
test.each([
  ['txt', 'noon 12:00 INFO the job is done\n', 'line 1: "INFO" may be'],
  ['txt', 'file_1.png\n', 'line 1: expected the two ends of an edge'],
  ['xml', '<svg>\n', 'line 1: this XML is not GraphML'],
])('a large %s file of %j is refused at its first line', async (extension, line, message) => {
  await expect(read(extension, line.repeat(200_000) + 'x'.repeat(200_000))).rejects.toThrow(message);
});
