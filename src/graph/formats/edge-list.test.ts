import { expect, test } from 'vitest';
import { readGraph } from './read.js';

const fork = { ports: [[1], [0, 2, 3], [1], [1, 4], [3]], doors: [0] };
const read = (text) => readGraph(text, 'graph.txt');

test.each(
  Object.entries({
    plain: '0 1\n1 2\n1 3\n3 4',
    'comments and blank lines': '# a tree\n% really\n\n0 1 # first\n// more\n1 2 #second\n\n#2 4\n1 3\n3 4\n\n',
    commas: '0, 1\n1, 2\n1, 3\n3, 4\n',
    'semicolons and decimal commas': 'sep=;\nVon;Nach;Gewicht\n0;1;0,5\n1;2;1\n1;3;2,5\n3;4;1\n;;\n',
    'spaces and decimal commas': '0 1 0,5\n1 2 1\n1 3 1\n3 4 1\n',
    'tabs and spaces mixed': '\t0\t1\n\t1\t2\n1 3\n  3   4\n',
    bars: '0|1\n1|2\n1|3\n3|4\n',
    arrows: '0 -- 1;\n1 -> 2;\n1 - 3;\n3 <-> 4;\n',
    'a title': 'Figure 1 of the paper\n\n0 1\n1 2\n1 3\n3 4\n',
    'a title above a header': 'Tree 1,,\n2026-01-05,,\nFrom,To,Weight\n0,1,2\n1,2,2\n1,3,2\n3,4,2\n',
    'an unknown header': 'a b\n0 1\n1 2\n1 3\n3 4\n',
    weights: '0 1 2\n1 2 3\n1 3 4\n3 4 1\n',
    'some weights': '0 1\n1 2 0.5\n1 3\n3 4\n',
    'both directions': '0 1\n1 0\n1 2\n2 1\n1 3\n3 1\n4 3\n',
    'any order': '3 4\n2 1\n3 1\n1 0\n',
    'a count of vertices': '5\n4\n0 1\n1 2\n1 3\n3 4\n',
    networkx: "0 1 {}\n1 2 {'weight': 2, 'color': 'red'}\n1 3 {}\n3 4 {}\n",
    numpy: ['0 1', '1 2', '1 3', '3 4'].join('\n').replace(/\d/g, '$&.000000e+00'),
    pandas: ',source,target\n0,0,1.0\n1,1,2.0\n2,1,3.0\n3,3,4.0\n',
    R: '"","X1","X2"\n"1",0,1\n"2",1,2\n"3",1,3\n"4",3,4\n',
    Gephi: 'Id,Target,Source,Type\n7,1,0,Undirected\n8,2,1,Undirected\n9,3,1,Undirected\n10,4,3,Undirected\n',
    'a note of two lines': 'u,v,note\n0,1,"one,\ntwo"\n1,2,\n1,3,\n3,4,\n',
    'a repeated header': 'source,target\n0,1\n1,2\nsource,target\n1,3\n3,4\n',
  }),
)('%s gives the same graph', async (_, text) => {
  expect(await read(text)).toEqual(fork);
});

test.each([
  ['1 2\n2 3\n2 4\n4 5\n', '1 2 3 4 5'],
  ['10 20\n20 30\n20 40\n100 40\n', '10 20 30 40 100'],
  ['u v\nv w\nv x\nx y\n', 'u v w x y'],
  ['My small tree\np q\nq r\nq s\ns t\n', 'p q r s t'],
  ['a b 0,5\nb c 0,5\nb d 0,5\nd e 0,5\n', 'a b c d e'],
  ['a|b\nb|c\nb|d\nd|e\n', 'a b c d e'],
  ['Stadt;Ziel;km\nA 1;Köln;1\nKo\u0308ln;"x;""y""";2\nKöln;D;3\nD;E;4\n', 'A 1 Köln x;"y" D E'],
  ['Room #1,Room #2\nRoom #2,c\nRoom #2,d\nd,e\n', 'Room #1 Room #2 c d e'],
])('%j keeps its names', async (text, names) => {
  const instance = await read(text);
  expect(instance).toMatchObject(fork);
  expect(instance.names.join(' ')).toBe(names);
});

test('a list beyond the limits is refused', async () => {
  await expect(read('a '.repeat(60_000))).rejects.toThrow('line 1: the line is over the limit');
  const path = Array.from({ length: 260_000 }, (_, vertex) => `${vertex} ${vertex + 1}`);
  await expect(read(path.join('\n'))).rejects.toThrow('over the limit of 250,000 vertices');
});

test.each([
  ['0 1\n1 2\n2\n', 'line 3: an edge needs two ends'],
  ['source,target,weight\na,,1\n', 'line 2: an edge needs two ends, but this row has only "a"'],
  ['0 1\n1 1\n', 'line 2: vertex "1" has a loop'],
  ['0 1\n1 2\n0 1\n', 'line 3: the edge between "0" and "1" repeats line 1'],
  ['0 1\n2 3\n', 'line 2: the graph is disconnected'],
  ['a b\nc d\n', 'line 1: "a b" is a header or a disconnected edge'],
  ['4 3\n0 1\n1 2\n2 3\n', 'line 1: "4 3" may be an edge or count'],
  ['9\n0 1\n1 2\n', 'line 1: 9 alone is no edge'],
  ['Graph 1\n0 1\n1 2\n', 'line 1: "Graph" is no number'],
  ['s,0,road\n0,1,road\n1,2,road\n', 'line 1: "s" is no number'],
  [',a,b,c\na,0,2,2\nb,2,0,1\nc,2,1,0\n', 'line 1: this looks like an adjacency matrix'],
  ['0,1\n1,2\nTotal,2\n', 'line 3: "Total" is no number'],
  ['0,1\n1,NA\n1,2\nNA,2\n', 'line 2: "NA" is no number'],
  ['#N/A,1\n1,2\n', 'line 1: "#N/A" may start a comment or an edge'],
  ['a,b\nb,#c\n#c,d\n', 'line 3: "#c" may start a comment or an edge'],
  ['0-1\n1 2\n2 3\n', 'line 1: "0-1" may be a title or an edge'],
  ['0 1\n01 2\n1 2\n', 'may be one vertex or two'],
  ['0 1 0\n1 0 1\n0 1 0\n', 'line 1: this looks like an adjacency matrix'],
  ['0 1 2\n1 2\n2 3\n', 'line 1: "2" may be a weight, a neighbor'],
  ['0 1 3\n1 2 0\n2 3 1\n3 0 2\n', 'line 1: "3" may be a weight, a neighbor'],
  ['New York Boston\nNew York Albany\n', 'line 1: "Boston" may be a weight, a neighbor or part of a name'],
  ['source target\nBoston New York\n', 'line 2: this row has more cells than the header'],
  ['(0,1\n(0,2)\n', 'line 1: "(0" does not look like a vertex'],
  ['source,weight\n0,1\n1,2\n', 'line 1: the column "weight" holds no vertices'],
  ['Kante,A,B\n1,0,1\n2,1,2\n3,2,3\n', 'line 1: the first column may number the rows'],
  ['source,target\nsource,a\na,target\n', 'line 1: this may be a header or an edge'],
  ['a,b\nb,"c\nc,d\n', 'line 2: the quotation marks do not pair up'],
  ['source,target,source_port\n0,1,1\n0,2,1\n', 'line 3: vertex "0" has port 1 twice'],
  ['source,target\n', 'the graph has no edges'],
])('%j is refused', async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});
