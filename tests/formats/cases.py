"""Small files with the quirks of real ones. Each case: text, edges, part of a warning, options."""

# ruff: noqa: E501 (a case reads best on one line)

from typing import NamedTuple

ABC, ABC_UNIT = "a-b:2 b-c:3 c-a:4", "a-b b-c c-a"
ONE, ONE_UNIT = "1-2:2 2-3:3 3-1:4", "1-2 2-3 3-1"
HALVES = "a-b:1.5 b-c:2.25 c-a:4"


class Case(NamedTuple):
    text: str
    edges: str
    warning: str = ""  # none is allowed if this is empty
    options: dict | None = None
    n: int | None = None


TABLES = {
    "plain": Case("a b 2\nb c 3\nc a 4", ABC),
    "padded": Case("  a \t b   2 \n\n b\t\tc 3\n \nc a\t4\t\n", ABC),
    "tabs and spaces by line": Case("a b 2\nb\tc\t3\nc\ta\t4\n", ABC),
    "tab before the weight": Case("1 2\t2\n2 3\t3\n3 1\t4\n", ONE),
    "comments": Case("# x\n% y, z\n// w\na b 2 # first, best\nb c 3\nc a 4\n", ABC),
    "code fence": Case("```text\na b 2\nb c 3\nc a 4\n```\n", ABC),
    "switched-off edge": Case("a b 2\n#a c 1\nb c 3\nc a 4\n", ABC, "line 2 looks like an edge"),
    "hashtags": Case("#a #b 2\n#b #c 3\n#c #a 4\n", "#a-#b:2 #b-#c:3 #c-#a:4"),
    "hashtags in CSV": Case("source,target\n#a,b\nb,c\nc,#a\n", "#a-b b-c c-#a"),
    "hashtag only as source": Case("source,target\n#x,b\n#x,c\nb,c\n", "#x-b #x-c b-c", "read as an edge"),
    "first weight missing": Case("a b\nb c 3\nc a 4\n", "a-b b-c:3 c-a:4", "weigh 1: 1 (first: line 1)"),
    "labels as typed": Case("007 7\n7 NA\nNA nan\nnan 007\n", "007-7 7-NA NA-nan nan-007"),
    "1 and 1.0": Case("1 1.0\n1.0 01\n01 1\n", "1-1.0 1.0-01 01-1", "different vertices"),
    "one column of reals": Case("u,v\n1,2.0\n2,3.0\n3,1.0\n", ONE_UNIT, "whole numbers"),
    "R's exponents": Case("u,v\n99999,1e+05\n100000,5\n", "99999-100000 100000-5", "whole numbers"),
    "exponents among names": Case("a 1e+05\n100000 b\nb a\n", "a-1e+05 100000-b b-a", "different vertices"),
    "letter case": Case("Bern Zug\nZug bern\n", "Bern-Zug Zug-bern", "letter case"),
    "huge ids": Case(f"{2**64} {2**64 + 1}\n{2**64 + 1} 5\n", f"{2**64}-{2**64 + 1} {2**64 + 1}-5"),
    "sparse ids": Case("10000000000 5\n5 70000\n", "10000000000-5 5-70000", n=3),
    "vertices named like a header": Case("u v\nv w\nw u\n", "u-v v-w w-u"),
    "vertices named like placeholders": Case("v1,v2\nv2,v3\nv3,v1\n", "v1-v2 v2-v3 v3-v1"),
    "vertices named like pairs": Case("node1 node2\nnode2 node3\n", "node1-node2 node2-node3"),
    "vertices named like DIMACS": Case("c a 4\na e 2\np e 7\ne c 3\n", "c-a:4 a-e:2 p-e:7 e-c:3"),
    "vertex named source": Case("source,target\nsource,a\na,target\n", "source-a a-target"),
    "vertex named graph": Case("graph tree\ntree section\n", "graph-tree tree-section"),
    "a word among numbers": Case("root 1\n1 2\n2 3\n", "root-1 1-2 2-3"),
    "lone vertex": Case("a b\nx\nb c\nc a\n", ABC_UNIT, "one label", n=4),
    "title": Case("My road network\n\na b 2\nb c 3\nc a 4\n", ABC, "title"),
    "title of two words": Case("Edge list\na b 2\nb c 3\nc a 4\n", ABC, "title"),
    "title with from and to": Case("Trips from town to town\n1 2 2\n2 3 3\n3 1 4\n", ONE, "title"),
    "titles above a header": Case("Roads, 2024,,\nMade,today\n,,\nTo,From,Weight\na,b,2\nb,c,3\nc,a,4\n", ABC, "title"),
    "title with a weight": Case("Weight of roads\n1 2 2\n2 3 3\n3 1 4\n", ONE, "title"),
    "title with both ends": Case("Source to target\n1 2 2\n2 3 3\n3 1 4\n", ONE, "title"),
    "title with a comma": Case("Roads, Rome\na,b,2\nb,c,3\nc,a,4\n", ABC, "title"),
    "header without the weight": Case("u,v\na,b,2\nb,c,3\nc,a,4\n", ABC, options={"columns": "1,2,3"}),
    "point or thousands": Case("a;b;1.200\nb;c;5\n", "a-b:1.2 b-c:5", "decimal point"),
    "matrix of u, v and w": Case(",u,v,w\nu,0,2,4\nv,2,0,3\nw,4,3,0\n", "u-v:2 v-w:3 u-w:4", "adjacency matrix"),
    "id before own names": Case("id p q\n0 1 2\n1 2 3\n2 3 1\n", ONE_UNIT, "'p', 'q'"),
    "header or edge": Case("i j\na b\nb c\nc a\n", ABC_UNIT, "read as a header"),
    "SNAP": Case("# Nodes: 3 Edges: 3\n# FromNodeId\tToNodeId\n1\t2\n2\t3\n3\t1\n", ONE_UNIT, n=3),
    "SNAP, cut": Case("# Nodes: 3 Edges: 5\n1\t2\n2\t3\n3\t1\n", ONE_UNIT, "cut short"),
    "commented header": Case("# u v cost\n1 2 2\n2 3 3\n3 1 4\n", ONE),
    "commented wide header": Case("# source, target, year, weight\n1,2,9,2\n2,3,9,3\n3,1,9,4\n", ONE),
    "commented times": Case("# SRC DST UNIXTS\n1 2 2\n2 3 3\n3 1 4\n", ONE_UNIT, "'UNIXTS'"),
    "KONECT times": Case("% sym positive\n% 3 3 3\n1 2 2 99\n2 3 3 98\n3 1 4 97\n", ONE),
    "KONECT, cut": Case("% sym unweighted\n% 4 3 3\n1 2\n2 3\n3 1\n", ONE_UNIT, "cut short"),
    "KONECT bipartite": Case("% bip unweighted\n1 1\n1 2\n2 1\n", "left_1-right_1 left_1-right_2 left_2-right_1"),
    "contest counts": Case("4 3\n1 2 2\n2 3 3\n3 1 4\n", ONE, "numbers of vertices", n=4),
    "contest counts, unweighted": Case("3 3\n1 2\n2 3\n3 1\n", ONE_UNIT, "numbers of vertices"),
    "counts settled as an edge": Case("3 2\n1 2\n3 1\n", ONE_UNIT, options={"format": "edgelist"}),
    "size line without a banner": Case("3 3 3\n1 2 2\n2 3 3\n3 1 4\n", ONE, "numbers of vertices"),
    "edge id first": Case("0 1 2 2\n1 2 3 3\n2 3 1 4\n", ONE, options={"columns": "2,3,4"}),
    "interaction between the ends": Case("a pp b\nb pp c\nc pd a\n", ABC_UNIT, options={"columns": [1, 3]}),
    "columns by name": Case("p,q,r,s\n9,a,b,2\n9,b,c,3\n9,c,a,4\n", ABC, options={"columns": "Q,r,s"}),
    "Gephi": Case(
        "Id,WEIGHT,Type,Label,target,Source\n0,2,Directed,,a,b\n1,3,Directed,x,b,c\n2,4,Directed,,c,a\n", ABC
    ),
    "value": Case("from;to;Value\na;b;2\nb;c;3\nc;a;4\n", ABC),
    "weight before value": Case("from,to,value,weight\na,b,9,2\nb,c,9,3\nc,a,9,4\n", ABC),
    "other numbers": Case("source,target,cost\na,b,2\nb,c,3\nc,a,4\n", ABC_UNIT, "'cost'"),
    "chosen weight": Case("u v weight Cost\na b 9 2\nb c 9 3\nc a 9 4\n", ABC, options={"weight": "cost"}),
    "ignored weights": Case("a b -1\nb c nan\nc a x\n", ABC_UNIT, options={"weight": "none"}),
    "own names": Case("home,away,weight\na,b,2\nb,c,3\nc,a,4\n", ABC, "'home', 'away'"),
    "paired names": Case("year,team_a,team_b,weight\n1,a,b,2\n1,b,c,3\n2,c,a,4\n", ABC),
    "pandas index": Case(",source,target,weight\n0,a,b,2\n1,b,c,3\n2,c,a,4\n", ABC),
    "pandas index, unnamed": Case(",0,1,2\n0,1,2,2\n1,2,3,3\n2,3,1,4\n", ONE),
    "pandas header 0,1,2": Case("0,1,2\n5,6,1\n6,7,1\n7,5,1\n", "0-1:2 5-6 6-7 7-5", "pandas"),
    "R write.csv": Case('"","V1","V2","V3"\n"1",1,2,2\n"2",2,3,3\n"3",3,1,4\n', ONE),
    "R write.table": Case('"from" "to" "weight"\n"1" "a" "b" 2\n"2" "b" "c" 3\n"3" "c" "a" 4\n', ABC),
    "R write.table, two columns": Case('"from" "to"\n"1" 1 2\n"2" 2 3\n"3" 3 1\n', ONE_UNIT),
    "Excel's hint": Case("sep=;\nsource;target;weight\na;b;2\nb;c;3\nc;a;4\n;;\n", ABC),
    "table starts in column B": Case(",a,b,2,\n,b,c,3,\n,c,a,4,\n", ABC),
    "repeated header": Case("u,v,weight\na,b,2\nu,v,weight\nb,c,3\nc,a,4\n", ABC, "repeats the header"),
    "decimal commas": Case("a;b;1,5\nb;c;2,25\nc;a;4\n", HALVES),
    "decimal commas and blanks": Case("a b 1,5\nb c 2,25\nc a 4,0\n", HALVES),
    "decimal commas and tabs": Case("a\tb\t1,5\nb\tc\t2,25\nc\ta\t4\n", HALVES),
    "quoted decimal commas": Case('a,b,"1,5"\nb,c,"2,25"\nc,a,4\n', HALVES),
    "three decimals": Case("a;b;1,500\nb;c;2,250\nc;a;4\n", HALVES),
    "thousands commas": Case('a,b,"1,200"\nb,c,2.5\n', "a-b:1200 b-c:2.5", "read as 1200"),
    "thousands points": Case("a;b;1.200\nb;c;2,5\nc;d;1 300,5\n", "a-b:1200 b-c:2.5 c-d:1300.5", "'1.200' is read as 1200"),
    "spaces in labels": Case("New York\tSan Jose\nSan Jose\tRio\n", "New_York-San_Jose San_Jose-Rio"),
    "numbered labels": Case("Gate 1,Gate 2,5\nGate 2,Gate 3,6\n", "Gate_1-Gate_2:5 Gate_2-Gate_3:6"),
    "commas in labels": Case("Doe, J;Roe, K;2\nRoe, K;Poe, L;3\n", "Doe,_J-Roe,_K:2 Roe,_K-Poe,_L:3"),
    "coordinates as labels": Case("0,0 0,1\n0,1 1,1\n", "0,0-0,1 0,1-1,1", "read as a vertex"),
    "quotes": Case('from,to\n"a ""x""",b\n b , "c,d"\n5" nail,b\n', 'a_"x"-b b-c,d 5"_nail-b'),
    "stray quotes": Case('from,to\n"a "x" y",b\nb,c\n', 'a_"x"_y-b b-c'),
    "note over two lines": Case('u,v,note,weight\na,b,"x,\ny,z",2\nb,c,,3\nc,a,,4\n', ABC),
    "accents in two forms": Case("\u00e9 b\nb c\nc e\u0301\n", "\u00e9-b b-c c-\u00e9", "accents"),
    "networkx": Case("a b {'weight': 2, 'c': '#f, 0'}\nb c {'weight': np.float64(3.0)}\nc a {'weight': 4}\n", ABC),
    "networkx, no data": Case("u v {}\nv w {}\n", "u-v v-w"),
    "networkx, commas": Case("a,b,{'x': 1, 'weight': 2}\nb,c,{'weight': 3}\nc,a,{'weight': 4}\n", ABC),
    "networkx, other name": Case("a b {'km': 2}\nb c {'km': 3}\nc a {'km': 4}\n", ABC, options={"weight": "km"}),
    "networkx grid": Case("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", "(0,_0)-(0,_1) (0,_1)-(1,_1)"),
    "negative loop": Case("a a -1\na b 2\nb c 3\nc a 4\n", ABC, "loops dropped: 1"),
    "labelled matrix": Case(",a,b,c\na,0,2,4\nb,2,0,3\nc,4,3,0\n", ABC, "adjacency matrix"),
    "numbered matrix": Case(",1,2,3\n1,0,2,4\n2,2,0,3\n3,4,3,0\n", ONE, "adjacency matrix"),
    "triangular matrix": Case(";a;b;c\na;;2;4\nb;;;3\nc\n", ABC, "adjacency matrix"),
    "R's matrix": Case('"a" "b" "c"\n"a" 0 2 4\n"b" 2 0 3\n"c" 4 3 0\n', ABC, "adjacency matrix"),
    "bare matrix": Case("0 2 4 0\n2 0 3 0\n4 3 0 0\n0 0 0 0\n", "0-1:2 1-2:3 0-2:4", "adjacency matrix", n=4),
    "matrix under names": Case("a,b,c,d\n0,2,4,0\n2,0,3,0\n4,3,0,0\n0,0,0,0\n", ABC, "adjacency matrix", n=4),
    "small matrix": Case("0 2 4\n2 0 3\n4 3 0\n", "0-1:2 1-2:3 0-2:4", "adjacency", {"format": "matrix"}),
}  # fmt: skip

_ARCS = "a 1 2 2\na 2 3 3\na 3 1 4\n"
_STP = "SECTION Graph\nNodes 4\nEdges 3\nE 1 2 2\nE 2 3 3\nE 3 1 4\nEND\n"
_MTX = "%%MatrixMarket matrix "
_NAMED = '*Vertices 3\n1 "a" 0.1 0.2\n2 b\n3 "c" box\n'
_FROM_ZERO = "0-1:2 1-2:3 2-0:4"

NUMBERED = {
    "DIMACS": Case(f"c it's \"quoted\np sp 5 3\n{_ARCS}", ONE, "one way only", n=5),
    "DIMACS, two weights": Case(f"p sp 3 6\n{_ARCS}a 2 1 9\na 3 2 3\na 1 3 4\n", ONE, "1 with another weight"),
    "DIMACS, no header": Case(_ARCS, ONE, "no `p` line"),
    "DIMACS, late header": Case(f"{_ARCS}p sp 4 3\n", ONE, "one way", n=4),
    "DIMACS, title": Case(f"Roads of 1999\n\np sp 3 3\n{_ARCS}", ONE, "title"),
    "DIMACS, from 0": Case("p sp 3 3\na 0 1 2\na 1 2 3\na 2 0 4\n", _FROM_ZERO, "from 0", n=3),
    "DIMACS, too few vertices": Case(f"p sp 2 3\n{_ARCS}", ONE, "declares 2 vertices", n=3),
    "DIMACS, cut": Case(f"p sp 3 9\n{_ARCS}", ONE, "cut short"),
    "DIMACS, cut in a number": Case(f"p sp 3 3\n{_ARCS[:-1]}", ONE, "cut short"),
    "DIMACS, vertex weights": Case("p edge 3 3\nn 1 7\nn 2 3\ne 1 2\ne 2 3\nE 3 1\n", ONE_UNIT),
    "DIMACS, flows": Case("p min 3 2\nn 1 5\na 1 2 0 9 2\na 2 3 0 9 3\n", "1-2:2 2-3:3", "way", {"columns": "2,3,6"}),
    "DIMACS from a spreadsheet": Case("c;x;;\np;edge;4;3\ne;1;2;\ne;2;3;\ne;3;1;\n", ONE_UNIT, n=4),
    "PACE": Case("c x\np tw 4 3\n1 2\nc y\n2 3\n3 1\n", ONE_UNIT, n=4),
    "PACE, two sides": Case("p ocr 2 2 2\n1 3\n2 4\n", "1-3 2-4", n=4),
    "PACE, bare counts": Case("3 2\n1 2\n3 1\n", "1-2 3-1", options={"format": "pace"}),
    "SteinLib": Case(f'33D32945 STP\nSECTION Comment\nName "E 1 3"\nEND\n{_STP}SECTION Terminals\nT 1\nEND\nEOF\n', ONE, n=4),
    "SteinLib, decomposition": Case(f"{_STP.lower()}SECTION Tree Decomposition\nb 1 2\n1 4\nEND\nEOF\n", ONE),
    "SteinLib, cut": Case(_STP[:-4], ONE, "cut short"),
    "Matrix Market": Case(f"{_MTX}coordinate real symmetric\n%\n\n4 4 3\n2 1 2\n3 2 .3e1\n3 1 4.\n", ONE, n=4),
    "Matrix Market, one percent": Case(f"{_MTX[1:]}coordinate pattern symmetric\n3 3 3\n2 1\n3 2\n3 1\n", ONE_UNIT),
    "Matrix Market, zeros": Case(f"{_MTX}coordinate real symmetric\n2 2 1\n2 1 0\n", "1-2:0", "stored zeros"),
    "Matrix Market, cut": Case(f"{_MTX}coordinate pattern symmetric\n3 3 3\n2 1\n", "1-2", "cut short"),
    "Matrix Market, dense": Case(f"{_MTX}array real symmetric\n3 3\n-1\n2\n4\n0\n3\n0\n", ONE, "no edge"),
    "METIS": Case("% c\n5 3\n2 3\n1 3\n% d\n1 2\n\n\n", ONE_UNIT, n=5),
    "METIS, blank vertex": Case("4 3\n\n3 4\n2 4\n2 3\n", "2-3 3-4 2-4", n=4),
    "METIS, square": Case("4 4\n2 4\n1 3\n2 4\n1 3\n", "1-2 2-3 3-4 4-1"),
    "METIS, fmt 1": Case("3 3 1\n2 2 3 4\n1 2 3 3\n1 4 2 3\n", ONE),
    "METIS, fmt 10": Case("3 3 010\n7 2 3\n8 1 3\n9 1 2\n", ONE_UNIT),
    "METIS, fmt 100": Case("3 3 100\n7 2 3\n8 1 3\n9 1 2\n", ONE_UNIT),
    "METIS, fmt 111": Case("3 3 111 2\n5 6 7 2 2 3 4\n5 6 7 1 2 3 3\n5 6 7 1 4 2 3\n", ONE),
    "METIS, from 0": Case("3 3 1\n1 2 2 4\n0 2 2 3\n0 4 1 3\n", _FROM_ZERO, "from 0"),
    "METIS, count doubled": Case("3 6 1\n2 2 3 4\n1 2 3 3\n1 4 2 3\n", ONE, "declares 6"),
    "METIS, two weights": Case("3 3 1\n2 9 3 4\n1 2 3 3\n1 4 2 3\n", ONE, "another weight"),
    "METIS, one way": Case("3 3\n2 3\n3\n\n", ONE_UNIT, "one way"),
    "Pajek": Case(f'% c\n*Network n\n{_NAMED}*Arcs\n*Edges :1 "r"\n1 2 2 c Blue\n2 3 3\n*edges\n3 1 4\n', ABC),
    "Pajek, no vertex lines": Case("*Vertices 4\n*Edges\n1 2 2\n2 3 3\n3 1 4\n", ONE, n=4),
    "Pajek, no weights": Case(f"{_NAMED}*Edges\n1 2 c Red\n2 3 w 5\n3 1 [1-4]\n", ABC_UNIT),
    "Pajek, relations": Case(f"{_NAMED}*Edges\n1: 1 2 2\n2: 2 3 3\n3 1 4\n", ABC),
    "Pajek, names as ends": Case(f'{_NAMED}*Edges\n"a" "b" 2\nb c 3\nc a 4\n', ABC),
    "Pajek, lists": Case(f"{_NAMED}*Edgeslist\n1 2 3\n2 3\n3\n", ABC_UNIT),
    "Pajek, signed lists": Case("*Vertices 3\n*Edgeslist\n1 -2 3\n2 3\n", ONE_UNIT, "minus signs"),
    "Pajek, matrix": Case(f"{_NAMED}*Matrix\n0 2 0\n0 0 3\n4 0 0\n", ABC),
    "Pajek, two-mode matrix": Case("*Vertices 3 1\n*Matrix\n2 4\n", "1-2:2 1-3:4"),
    "Pajek, project": Case(f"{_NAMED}*Edges\n1 2\n*Partition p\n*Vertices 3\n1\n2\n2\n", "a-b", n=3),
    "Pajek, stray quotes": Case('*Vertices 2\n1 "O"Neil x" 0.1\n2 "b\n*Edges\n1 2\n', 'O"Neil_x-"b'),
    "Pajek, shared names": Case('*Vertices 3\n1 "a"\n2 "a"\n3 "b"\n*Edges\n1 2\n', "1-2", "share a name"),
    "graph6": Case(">>graph6<<Bw\n", "0-1 1-2 0-2"),
    "sparse6": Case(":Fa@x^", "0-1 0-2 1-2 5-6", n=7),
    "digraph6": Case("&DI?AO?\n", "0-2 0-4 3-1 3-4", "one way"),
}  # fmt: skip


def graphml(body, keys='<key id="w" for="edge" attr.name="weight"/>', after=""):
    return f'<?xml version="1.0"?>\n<graphml>{keys}\n<graph>\n{body}\n</graph>{after}</graphml>\n'


def _xml_edge(source, target, weight=None):
    data = "" if weight is None else f'<data key="w">{weight}</data>'
    return f'<edge source="{source}" target="{target}">{data}</edge>\n'


_XML = _xml_edge("a", "b", 2) + _xml_edge("b", "c", " 3 ") + _xml_edge("c", "a", 4)
_YED_NODES = "".join(
    f'<node id="n{i}"><data key="g"><y:ShapeNode><y:NodeLabel>{name}<y:LabelModel/></y:NodeLabel>'
    "</y:ShapeNode></data></node>"
    for i, name in enumerate("ab")
)
_YED_EDGE = '<edge source="n0" target="n1"><data key="e"><y:EdgeLabel>2</y:EdgeLabel></data></edge>'
_GML_NODES = 'node [ id 1 label "a" ]\nnode [ id 2 label "b" ]\nnode [ id 3 label "c" ]\n'
_GML_EDGES = (
    "edge [ source 1 target 2 value 2 ]\nedge [ source 2 target 3 value 3.0E0 ]\n"
    'edge [ target 1 graphics [ value 9 ] source 3 value "4" ]\n'
)

ATTRIBUTED = {
    "GraphML": Case(graphml(f'{_XML}<node id="a"/><node id="b"/><node id="c"/><node id="x"/>'), ABC, n=4),
    "GraphML, blank lines first": Case("\n\n" + graphml(_XML), ABC),
    "GraphML, late key": Case(graphml(_XML, "", '<key id="w" for="all" attr.name="Weight"/>'), ABC),
    "GraphML, undeclared key": Case(graphml(_XML.replace('"w"', '"weight"'), ""), ABC),
    "GraphML, default": Case(
        graphml(_xml_edge("a", "b") + _xml_edge("b", "c", 3), '<key id="w" attr.name="weight"><default>2</default></key>'),
        "a-b:2 b-c:3",
    ),
    "GraphML, a key for each type": Case(
        graphml(_XML.replace('"w">4', '"x">4'), '<key id="w" attr.name="weight"/><key id="x" attr.name="weight"/>'), ABC
    ),
    "GraphML, other name": Case(graphml(_XML, '<key id="w" attr.name="length"/>'), ABC_UNIT, "'length'"),
    "GraphML, groups": Case(graphml(f'<node id="a"><graph><node id="b"/><node id="c"/>{_XML}</graph></node>'), ABC),
    "GraphML, undeclared vertex": Case(graphml(f'<node id="a"/>{_XML}'), ABC, "not declared"),
    "yEd": Case(graphml(_YED_NODES + _YED_EDGE), "a-b", "'label'"),
    "yEd, labels as weights": Case(graphml(_YED_NODES + _YED_EDGE), "a-b:2", options={"weight": "label"}),
    "GML": Case(f'Creator "me, [today]"\n# x\ngraph\n[\n{_GML_NODES}{_GML_EDGES}]\n', ABC),
    "GML, one line": Case(f"graph[{_GML_EDGES}{_GML_NODES}]".replace("\n", " "), ABC),
    "GML, padded ids": Case(f"graph [ {_GML_NODES} edge [ source 01 target +2 ] ]", "a-b"),
    "graph-tool": Case(graphml(_xml_edge("a", "b", "0x1.8p+0")), "a-b:1.5"),
    "GML, shared labels": Case(f"graph [ {_GML_NODES.replace('c', 'a')}{_GML_EDGES}]", ONE),
    "GML, repeated edge": Case(f"graph [ {_GML_NODES}{_GML_EDGES} edge [ source 2 target 1 value 5 ] ]", ABC, "merged"),
    "GML, entities": Case('graph [ node [ id 0 label "&#233;&amp;" ] node [ id 1 label "x&y" ] edge [ source 0 target 1 ] ]', "é&-x&y"),
    "GML, stray quotes": Case('graph [\nnode [ id 0 label "a "x" y" ]\nnode [ id 1 label "5" nail" ]\nedge [ source 0 target 1 ] ]', 'a_"x"_y-5"_nail', "stray quote"),
    "GML, unclosed quote": Case('graph [ node [ id 0 label "a\n]\nnode [ id 1 label "b" ]\nedge [ source 0 target 1 ] ]', "a-b", "stray quote"),
}  # fmt: skip

_SQUARE = "0-1 1-2 2-3 3-0"
_SIDES = {"bipartite": True}
_TWO_ROWS = "row_0-column_0 row_0-column_1 row_1-column_1 row_1-column_3"
_FROM_ONE = "row_1-column_1 row_1-column_2 row_2-column_2 row_2-column_3"
_ALIST = "3 2\n2 2\n1 2 1\n2 2\n"
_LIFTED = "row_0-column_0 row_1-column_1 row_0-column_3 row_1-column_2"
_TNTP = "<NUMBER OF NODES> 4\n<NUMBER OF LINKS> 3\n<END OF METADATA>\n"
_LINKS = "\t1\t2\t9\t2\t;\n\t2\t3\t9\t3\t;\n\t3\t1\t9\t4;\n"

LISTS = {
    "neighbours": Case("1 3\n0 2\n1 3\n0 2\n", _SQUARE, "list each other"),
    "neighbours from 1": Case("2,3,4\n1,3,4\n1,2,4\n1,2,3\n", "1-2 1-3 1-4 2-3 2-4 3-4", "list each other"),
    "neighbours under their count": Case("4\n1 3\n0 2\n1 3\n0 2\n", _SQUARE),
    "neighbours under count and degree": Case("4 2\n1 3\n0 2\n1 3\n0 2\n", _SQUARE, "list each other"),
    "adjacency list under counts": Case("4 4\n1 2 4\n2 1 3\n3 2 4\n4 1 3\n", "1-2 2-3 3-4 4-1", "number of vertices"),
    "neighbours under a title": Case("A square\n1 3\n0 2\n1 3\n0 2\n", _SQUARE, "title"),
    "neighbours, blank vertex": Case("1 4\n0 3\n\n1 4\n0 3\n", "0-1 0-4 1-3 3-4", "list each other", n=5),
    "neighbours, padded": Case("2 3 4\n1 0 0\n1 0 0\n1 0 0\n", "1-2 1-3 1-4", "list each other"),
    "neighbours, one way": Case("1\n2\n3\n0\n", _SQUARE, "--directed", {"format": "neighbours"}),
    "neighbours, two sides": Case("0 1\n1 3\n", _TWO_ROWS, options={"format": "neighbours", **_SIDES}, n=6),
    "neighbours, two sides, padded": Case("1 2 0\n2 3 0\n", _FROM_ONE, "padding", {"format": "neighbours", **_SIDES}),
    "adjacency list": Case("a b c\nb c\nc\nx\n", ABC_UNIT, options={"format": "adjlist"}, n=4),
    "adjacency list, both ways": Case("a b c\nb a c\nc a b\n", ABC_UNIT),
    "adjacency list or weights": Case("0 1 3\n1 0 2\n2 1 3\n3 0 2\n", _SQUARE, "--format edgelist"),
    "weights or adjacency list": Case("1 2 3\n2 3 1\n3 1 2\n", "1-2:3 2-3 3-1:2", "--format adjlist"),
    "some weights or adjacency list": Case("0 1 3\n1 2\n2 3\n", "0-1:3 1-2 2-3", "--format adjlist"),
    "colons": Case("1: 2 3\n2: 1 3\n3: 1 2\n4:\n", ONE_UNIT, n=4),
    "colons without blanks": Case("1:2,3\n2:1,3\n3:1,2\n", ONE_UNIT),
    "colons and brackets": Case("a: [b, c]\nb: [c]\nc: []\n", ABC_UNIT),
    "nauty's lists": Case("\nGraph 1, order 3.\n  1 : 2 3;\n  2 : 1 3;\n  3 : 1 2;\n", ONE_UNIT),
    "colon in a title": Case("Source: the census\na b\nb c\nc a\n", ABC_UNIT, "title"),
    "SIF": Case("a pp b c\nb pd c\nx\n", ABC_UNIT, options={"format": "sif"}, n=4),
    "SIF with tabs": Case("a 1\tbinds to\tb\nb\tpp\tc\n", "a_1-b b-c", options={"format": "sif"}),
    "TNTP": Case(f"{_TNTP}~ init_node term_node capacity length ;\n{_LINKS}", ONE, "one way", {"weight": "length"}, 4),
    "TNTP, old names": Case(f"{_TNTP}~ \tInit node \tTerm node \tToll\tFree Flow Time (min)\t;\n{_LINKS}", ONE, "one way", {"weight": "Free Flow Time"}),
    "TNTP, no header": Case(_TNTP + _LINKS, ONE_UNIT, "'capacity', 'length'"),
    "TNTP, cut": Case(_TNTP + _LINKS[:11], "1-2", "cut short"),
}  # fmt: skip

CODES = {
    "alist": Case(f"{_ALIST}1\n1 2\n2\n1 2\n2 3\n", _FROM_ONE),
    "alist, padded and wrapped": Case(f"# a code\n{_ALIST}1 0 1 2\n2 0 1\n2 2 3\n", _FROM_ONE),
    "alist over GF(4)": Case(f"3 2 4{_ALIST[3:]}1 3 0 0\n1 1 2 2\n2 1 0 0\n1 3 2 1\n2 2 3 1\n", _FROM_ONE),
    "alist from 0": Case(f"{_ALIST}0\n0 1\n1\n0 1\n1 2\n", _TWO_ROWS.replace("3", "2"), "from 0"),
    "alist, columns alone": Case(f"{_ALIST}1\n1 2\n2\n", _FROM_ONE, "cut short"),
    "base matrix": Case("4 1 2\n\n0 1 -1 -1\n\n1 1 1 0\n", _LIFTED, n=10),
    "base matrix, rows first": Case("1 4\n2\n0 1 -1 -1\n", _LIFTED),
    "base matrix, no header": Case("0,3,-,-\n", _LIFTED, "modulo", {"lifting": 2}),
    "base matrix, sum of shifts": Case("0+1\n", "row_0-column_0 row_0-column_1 row_1-column_0 row_1-column_1", options={"lifting": 2}),
    "two sides": Case("1 1 0 0\n0 1 0 1\n", _TWO_ROWS, options=_SIDES, n=6),
    "two sides, bits": Case("1100\n0101\n", _TWO_ROWS, options=_SIDES),
    "two sides, size first": Case("2 4\n1 1 0 0\n0 1 0 1\n", _TWO_ROWS, options=_SIDES),
    "two sides, title": Case("A code,,,\n1,1,0,0\n0,1,0,1\n", _TWO_ROWS, "title", _SIDES),
    "two sides, first cell empty": Case(",1,1,0,1\n1,0,0,0,0\n", "row_0-column_1 row_0-column_2 row_0-column_4 row_1-column_0", options=_SIDES),
    "two sides, pandas's table": Case(",u,v,weight\n0,0,0,1\n1,0,1,1\n2,1,1,1\n", "row_0-column_0 row_0-column_1 row_1-column_1", options=_SIDES),
    "two sides, labels": Case(",x,y,z\na,1,,1\nb,,1\n", "row_a-column_x row_a-column_z row_b-column_y", options=_SIDES),
    "two sides, pandas": Case("0,1,2,3\n1,1,0,0\n0,1,0,1\n", _TWO_ROWS, options=_SIDES),
    "two sides, values": Case("0 2 0 0\n3 0 0 0\n", "row_0-column_1:2 row_1-column_0:3", "--weight none", _SIDES),
    "two sides, table": Case("0 0\n0 1\n1 1\n1 3\n", _TWO_ROWS, options=_SIDES),
    "two sides, table with weights": Case("u,v,weight\na,a,2\na,b,3\n", "row_a-column_a:2 row_a-column_b:3", options=_SIDES),
    "two sides, size line": Case("2 3 4\n1 1\n1 2\n2 2\n2 3\n", _FROM_ONE, "rows, columns and entries", _SIDES),
    "two sides, Matrix Market": Case(f"{_MTX}coordinate pattern general\n2 3 4\n1 1\n1 2\n2 2\n2 3\n", _FROM_ONE, options=_SIDES),
    "two sides, dense": Case(f"{_MTX}array real general\n2 3\n1\n0\n1\n1\n0\n1\n", _FROM_ONE, options=_SIDES),
    "two sides, symmetric": Case(f"{_MTX}coordinate pattern symmetric\n2 2 2\n1 1\n2 1\n", "row_1-column_1 row_2-column_1 row_1-column_2", options=_SIDES),
}  # fmt: skip


def gexf(edges, before="", graph="<graph>"):
    nodes = "".join(f'<node id="{number}" label="{name}"/>' for number, name in enumerate("abc"))
    return f'<gexf xmlns="http://gexf.net/1.3">{graph}{before}<nodes>{nodes}</nodes><edges>{edges}</edges></graph></gexf>'


_KM = '<attributes class="edge"><attribute id="0" title="key" type="float"><default>2</default></attribute></attributes>'
_NODES = '"nodes": [{"name": "a"}, {"name": "b"}]'

THROUGH_LIBRARIES = {
    "GEXF, repeated ids": Case(gexf('<edge id="0" source="0" target="1" weight="2"/><edge id="0" source="0" target="1" weight="5"/>'), "a-b:2", "merged", n=3),
    "GEXF, attributes": Case(gexf('<edge source="0" target="1"/><edge source="1" target="2"><attvalues><attvalue for="0" value="3"/></attvalues></edge>', _KM), "a-b:2 b-c:3", options={"weight": "key"}),
    "DOT": Case('// x\ngraph "g" { edge [weight=2]; "a":p:n -- b; {edge [weight=3] b -- c}\nc -- a [label=<<b>x</b>>, weight="4"] x }', ABC, n=4),
    "DOT, groups": Case('graph { "no" + "de" -- {b; "edge"}; {b -- c} -- subgraph1 }', "node-b node-edge b-c b-subgraph1 c-subgraph1"),
    "DOT, numbered vertices": Case('graph { node [label=x]; 0 [shape=box, label="a"]; 1 [label=b]; 0 -- 1 }', "a-b"),
    "DOT, deep clusters": Case("graph {" + "subgraph s {" * 60 + "a -- b" + "}" * 61, "a-b"),
    "JSON, positions": Case(f'{{{_NODES}, "links": [{{"source": 0, "target": 1, "value": 2}}]}}', "a-b:2"),
    "JSON, neighbours": Case('{"1": [2, 3], "2": [3], "3": [], "4": []}', ONE_UNIT, "one way", n=4),
    "JSON, names": Case(f'{{{_NODES}, "edges": [{{"from": "a", "to": "b"}}]}}', "a-b", n=2),
    "JSON, repeated edge": Case('{"multigraph": false, "links": [{"source": 1, "target": 2, "weight": 2}, {"source": 1, "target": 2, "weight": 5}]}', "1-2:2", "merged"),
}  # fmt: skip

_CYCLE = "0 1 0 1\n1 0 1 0\n0 1 0 1\n1 0 1 0\n"

TOLD = {
    "delimiter": Case("a:b:2\nb:c:3\nc:a:4\n", ABC, options={"delimiter": ":"}),
    "delimiter by name": Case("a 1\tb\nb\tc\n", "a_1-b b-c", options={"delimiter": "tab"}),
    "delimiter in lists": Case("a/b/c\nb/c\n", ABC_UNIT, options={"delimiter": "/", "format": "adjlist"}),
    "header of numbers": Case("0,1\n2,0\n0,1\n", "2-0 0-1", options={"header": True}),
    "header of three numbers": Case("0,1,2\n1,2,2\n2,3,3\n3,1,4\n", ONE, options={"header": True}),
    "no header": Case("source,target\ntarget,c\n", "source-target target-c", options={"header": False}),
    "header above a matrix": Case(f"7 8 9 5\n{_CYCLE}", "7-8 8-9 9-5 5-7", "matrix", {"header": True}),
    "header above lists": Case("a b\na b c\nb c\n", ABC_UNIT, options={"header": True, "format": "adjlist"}),
    "skipped rows": Case("1 3 1\n\nx\n1 2 2\n2 3 3\n3 1 4\n", ONE, options={"skip_rows": 3}),
    "skipped rows above a header": Case("a,b,1\nto,from,weight\na,b,2\nb,c,3\nc,a,4\n", ABC, options={"skip_rows": 1}),
    "skipped rows above DIMACS": Case("p q\np edge 3 3\ne 1 2\ne 2 3\ne 3 1\n", ONE_UNIT, options={"skip_rows": 1}),
    "no skipped rows": Case("4 3\n1 2\n2 3\n3 1\n", f"4-3 {ONE_UNIT}", options={"skip_rows": 0}),
    "own comments": Case("; x y\n#a b ;z\nb c\n", "#a-b b-c", options={"comments": ";"}),
    "comments of a word": Case("REM a 1\na b 2\nb c 3\nc a 4\n", ABC, options={"comments": "REM"}),
    "no comments": Case("#a b\na b\n", "#a-b a-b", options={"comments": "none"}),
    "no comments in lists": Case("a b #c\n", "a-b a-#c", options={"comments": "none", "format": "adjlist"}),
}  # fmt: skip

EASILY_LOST = {
    "paths": Case("//a/x //b/y\n//b/y c\nc //a/x\n", "//a/x-//b/y //b/y-c c-//a/x"),
    "edge after slashes": Case("a b 2\n//a c 1\nb c 3\nc a 4\n", ABC, "line 2 looks like an edge"),
    "list after a hash": Case("a b c\n#x a b\nb c\n", ABC_UNIT, "line 2 looks like a list", {"format": "adjlist"}),
    "edge spelled like pandas's header": Case(",0,1\n0,0,1\n1,1,2\n2,2,3\n3,3,0\n", _SQUARE),
    "keys of a multigraph": Case("a b 0\nb c 0\n", "a-b:0 b-c:0", "every edge weighs 0"),
    "labels and numbers": Case("a 1\nb 2\nc 1\n", "a-1 b-2 c-1", "always a number"),
    "labels in brackets": Case("[[a]] [[b]]\n[[b]] [[c]]\n", "[[a]]-[[b]] [[b]]-[[c]]"),
    "colours of a terminal": Case("a \x1b[31mb\x1b[0m c\nb c\n", ABC_UNIT, options={"format": "adjlist"}),
    "hashtag among neighbours": Case("a b #c\n", "a-b", "looks like a neighbour", {"format": "adjlist"}),
    "SIF, label with a percent sign": Case("%a\tpp\tb\n", "%a-b", options={"format": "sif"}),
    "JSON in a code fence": Case('```json\n// roads\n[["a", "b", 2]]\n```\n', "a-b:2"),
    "JSON, unnamed columns in any order": Case('{"2": {"1": 7, "0": 5}, "0": {"0": 3, "1": 4}, "1": {"0": 4, "1": 6}}', "3-4:5 4-6:7"),
    "a set as Python prints it": Case("{(1, 2), (2, 3), (3, 1)}\n", ONE_UNIT),
    "rows as tuples": Case("(1, 2, 2)\n(2, 3, 3)\n(3, 1, 4)\n", ONE),
    "rows as lists": Case("[1, 2]\n[2, 3]\n[3, 1]\n", ONE_UNIT),
    "lists of tuples": Case("(0, 0) (0, 1) (1, 0)\n(0, 1)\n", "(0,_0)-(0,_1) (0,_0)-(1,_0)", options={"format": "adjlist"}),
    "matrix with INF": Case("0 2 4 INF\n2 0 3 INF\n4 3 0 INF\nINF INF INF 0\n", _FROM_ZERO, "matrix"),
    "matrix with INF, no weights": Case("0 2 inf inf\n2 0 3 inf\ninf 3 0 inf\ninf inf inf 0\n", "0-1 1-2", "matrix", {"weight": None}),
    "METIS, each edge once": Case("3 3 1\n2 2\n3 3\n1 4\n", ONE, "one way"),
    "DIMACS, arcs in pairs": Case("p sp 2 2\na 1 2 5\na 2 1 5\n", "1-2:5"),
    "TNTP, empty cell": Case(f"{_TNTP}~\tinit\tterm\tcapacity\tlength\ttoll\t;\n\t1\t2\t\t2\t0\t;\n\t2\t3\t\t3\t0\t;\n\t3\t1\t\t4\t0\t;\n", ONE, "one way", {"weight": "length"}),
    "TNTP, aligned by tabs": Case(_TNTP + _LINKS.replace("\t9", "\t\t9"), ONE, "one way", {"weight": "length"}),
    "SIF, repeated tabs": Case("a\t\tpp\tb\nb\t\tpp\t\tc\n", "a-b b-c", options={"format": "sif"}),
    "neighbours under a preamble": Case("3 regular\n2 4 8\n4\n1 3\n0 2\n1 3\n0 2\n", _SQUARE, "title"),
    "colons under a preamble": Case("A triangle\n1 5\n3\n1: 2 3\n2: 1 3\n3: 1 2\n", ONE_UNIT, "title"),
    "colons above notes": Case("1: 2 3\n2: 1 3\n3: 1 2\n\nGirth: 3\nClique Number: 3\n", ONE_UNIT, "notes"),
    "JSON, properties": Case('{"edges": [{"source": "a", "target": "b", "properties": {"weight": 2}}]}', "a-b:2"),
    "JSON, columns": Case('{"source": ["a", "b", "c"], "target": ["b", "c", "a"]}', ABC_UNIT),
    "JSON, Cytoscape's flat list": Case('[{"data": {"id": "a"}}, {"data": {"id": "b"}}, {"data": {"source": "a", "target": "b"}}]', "a-b"),
    "GML, numpy's reals": Case(f"graph [ {_GML_NODES} edge [ source 1 target 2 weight NP.FLOAT64(2.0) ] ]", "a-b:2"),
    "DOT, commas": Case("graph { a -- {b, c}; b -- c }", ABC_UNIT),
    "DOT, strict": Case("strict graph { a -- b [weight=5]; b -- a [color=red] }", "a-b:5"),
    "DOT, reopened subgraph": Case("graph { subgraph s { edge [weight=5] a -- b } subgraph s { b -- c } }", "a-b:5 b-c:5"),
}  # fmt: skip

READABLE = TOLD | EASILY_LOST | TABLES | NUMBERED | ATTRIBUTED | LISTS | CODES | THROUGH_LIBRARIES

# Each: text, and a pattern for the error.
REFUSED = {
    "empty": (" \n", "empty"),
    "only comments": ("# nothing here\n", "no edges"),
    "negative": ("a b 1\n\nb c -2\n", "line 3: the weight -2 is negative"),
    "NaN": ("a b nan\nb c 1\nc a 1\n", "line 1: .* not finite"),
    "infinite": ("a b 1\nb c 1e999\n", "line 2: .* not finite"),
    "NA in the first line": ("a,b,NA\nb,c,1\nc,a,1\n", "line 1: the weight 'NA'"),
    "Python's underscore": ("a b 1\nb c 1_0\nc a 2\n", "line 2"),
    "doubtful comma": ('a,b,"1,234"\nb,c,5\n', "line 1: .* decimals or thousands"),
    "points and commas": ("a;b;1,5\nb;c;2.5\n", "decimals or thousands"),
    "unquoted decimal comma": ("source,target,weight\n1,2,1,5\n2,3,2,5\n", "line 2 .* more cells"),
    "four columns": ("0 1 2 0.5\n1 2 3 0.5\n", "line 1 .*--columns 2,3,4"),
    "index without a header": ("0,a,b\n1,b,c\n2,c,a\n", "--columns 2,3"),
    "names with spaces": ("Ann Lee Bob\nBob Ann Lee\n", "needs quotes"),
    "unknown columns": ("p,q,r\n1,2,3\n2,3,4\n5,6,7\n8,9,1\n", "--columns"),
    "no source column": ("Target,Weight\na,1\nb,2\n", "--columns"),
    "table of vertices": ("Id,Label\n1,a\n2,b\n", "--columns"),
    "two weight columns": ("u,v,weight,weight\na,b,1,2\n", "could each be the weight"),
    "missing end": ("source,target,weight\na,b,1\n,c,2\n", "line 3"),
    "totals": ("source,target,weight\na,b,1\nTotal,,1\n", "line 3 .* row of totals"),
    "totals in any language": (
        "source,target,weight\na,b,1\nb,c,2\nYhteensä,,3\n",
        "line 4 .* row of totals",
    ),
    "units": ("source,target,weight\n,,km\na,b,1\nb,c,2\n", "line 2 .* units"),
    "arrows": ("1 -> 2\n2 -> 3\n3 -> 1\n", "line 1 .* mark"),
    "lists with weights": ("a: b 0.5\nb: a 0.5\n", "line 1 .* weights"),
    "multiline adjacency list": ("0 2\n1 {}\n2 {}\n1 1\n2 {}\n", "multiline"),
    "alist, cut": (f"{_ALIST}1\n1 2\n2\n1 2\n", "cut short"),
    "alist, damaged": (f"{_ALIST}1\n1 2\n2\n1 3\n2 3\n", "disagree about row 1, column 2"),
    "base matrix, cut": ("4 2 5\n-1 0 1 2\n", "cut short"),
    "trips": (f"{_TNTP}Origin 1\n2 : 5.0;\n", "trips"),
    "DOT, cut": ("graph { a -- b", "cut short"),
    "DOT, damaged": ("graph {\na -- b\nb -- [x=1]\n}", "line 3"),
    "DOT, keyword": ("graph {\nNode -- b }", "syntax error in line 2"),
    "JSON, cut": (f'{{{_NODES}, "links": [', "cut short"),
    "JSON of another kind": ('{"name": "roads", "year": 2020}', "the value of 'name'"),
    "mixed separators": ("a b 1\nb,c,1\nc,a,1\na,d,1\n", "line 1"),
    "unclosed quote": ('u,v\n"a,b\nb,c\nc,a\n', "line 2"),
    "quotes far apart": ('u,v\n"a,b\nb,c\nc",a\n', "line 2"),
    "adjacency list": ("0 1 2\n1 2\n2\n", "line 3"),
    "YAML": ("- source: a\n  target: b\n- source: b\n  target: a\n", "YAML"),
    "YAML of lists": ("a:\n- b\n- c\nb:\n- c\n", "YAML"),
    "YAML of weights": ("a:\n  b: 2\nb:\n  c: 3\n", "YAML"),
    "YAML on one line": ("edges: [[1, 2], [2, 3]]\n", "YAML"),
    "TOML": ('[[edge]]\nfrom = "a"\n', "TOML"),
    "one-way matrix with -1": ("0 3 -1 1\n9 0 2 -1\n-1 5 0 3\n4 -1 7 0\n", "write 0 in its place"),
    "two long rows under pandas's header": ("0,1,2,3\n0,0,1,2\n1,2,2,3\n", "edge_index"),
    "scipy's print, with a gap": (
        "  (0, 1)\t2\n  (0, 2)\t4\n  :\t:\n  (8, 7)\t3\n  (9, 1)\t3\n",
        "scipy prints",
    ),
    "header of a matrix alone": (",0,1,2,3,4\n", "line 1"),
    "negative arc": ("a b -1\nb a 2\n", "negative. Weights must be finite numbers of at least 0.$"),
    "matrix with -1": ("0 2 -1 1\n2 0 3 -1\n-1 3 0 1\n1 -1 1 0\n", "write 0 in its place"),
    "matrix with 0 and inf": ("0 2 inf 0\n2 0 3 1\ninf 3 0 1\n0 1 1 0\n", "both 0 and inf"),
    "two long rows": ("0,0,1,2,3\n1,2,2,3,0\n", "edge_index.T, which has one edge a row.$"),
    "statements": ("1 2;\n2 3;\n3 1\n", "line 1 .* ';'"),
    "edge or counts": ("3 2\n1 2\n3 1\n", "--format edgelist"),
    "edges or matrix": ("0,1,1\n1,0,1\n1,1,0\n", "--format matrix"),
    "edges or pandas's matrix": ("0,1,2\n0,1,1\n1,0,1\n1,1,0\n", "--format matrix"),
    "DIMACS, cut in an edge": ("p sp 3 2\na 1 2 5\na 2", "line 3 .* cut short"),
    "DIMACS, two graphs": ("p edge 2 1\ne 1 2\np edge 3 1\ne 1 3\n", "line 3 .* second graph"),
    "DIMACS, damaged edge": ("p edge 3 2\ne 1 2\ne1 3\n", "line 3"),
    "DIMACS, flows": ("p min 2 1\na 1 2 0 9 2\n", "--columns 2,3,6"),
    "DIMACS, coordinates": ("p aux sp co 2\nv 1 5 5\nv 2 6 6\n", "other than a graph"),
    "SteinLib, two graphs": (f"{_STP}EOF\n{_STP}EOF\n", "second graph"),
    "formula": ("p cnf 3 2\n1 2 0\n2 3 0\n", "other than a graph"),
    "not square": (f"{_MTX}coordinate pattern general\n2 3 1\n1 3\n", "not square"),
    "complex": (f"{_MTX}coordinate complex general\n2 2 1\n1 2 1 1\n", "--weight none"),
    "skew": (f"{_MTX}coordinate real skew-symmetric\n2 2 1\n2 1 1\n", "--weight none"),
    "Pajek, bad weight": (f"{_NAMED}*Edges\n1 2 NaN\n", "line 6"),
    "Pajek, cut matrix": (f"{_NAMED}*Matrix\n0 1 0\n", "cut short"),
    "GraphML, cut": (graphml(_XML)[:-25], "cut short"),
    "GraphML, bad weight": (graphml(_xml_edge("a", "b", "heavy")), "line 4: the weight 'heavy'"),
    "GraphML, hyperedge": (graphml("<hyperedge/>"), "hyperedge"),
    "GML, cut": (f"graph [ {_GML_NODES}{_GML_EDGES}", "cut short"),
    "GML, bracket missing": (f"graph [ node [ id 9 {_GML_NODES}{_GML_EDGES}] ]", "line 1"),
    "graph6, cut": ("IheA@GUA", "cut short"),
    "several graphs": ("Bw\nBw\n", "2 graphs"),
    "web page": ("<!DOCTYPE html>\n<html>404</html>", "web page"),
    "workbook": ("PK\x03\x04 a b\n", "zip"),
    "zero bytes": ("a b\n" * 500 + "\0" * 50, "line 501"),
}
