package network_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"

	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
	"github.com/vicinity-evo/vicinity/operators/network"
)

var bareFiles = []file{
	// Lists.
	{text: "# roads\n0 1 {}\n1\t2\n", column: "hops", want: "0-1 1, 1-2 1"},
	{text: "1 2 5\n2 3 7\n", want: "1-2 5, 2-3 7"},
	{text: "1;2;5,5\n2;3;7\n", column: "weight", want: "1-2 5.5, 2-3 7"},
	{text: "1, 2, 5\n2, 3, 7\n3, 1, 2\n", want: "1-2 5, 2-3 7, 3-1 2"},
	{text: "1 2 5,5\n2 3 7\n", want: "1-2 5.5, 2-3 7"},
	{text: "3 2\n1 2 5\n2 3 7\n", want: "net:2: expected the numbers of two nodes"},
	{text: "3 2\n1 2\n2 3\n", want: "net:1: this could be a link, or the counts"},
	{text: "3 2\n1 2\n2 3\n", opts: network.Options{Format: "list", Direction: network.Directed}, column: "hops", want: "3>2 1, 1>2 1, 2>3 1"},
	{text: "x y 2\n", opts: network.Options{Format: "list"}, want: "x-y 2"},

	{text: "0 1 {'weight': 2.5}\n1 2 {'weight': 3}\n", want: "0-1 2.5, 1-2 3"},
	{text: "# Directed graph\n0\t1\n2\t1\n", column: "hops", want: "0>1 1, 2>1 1"},
	{text: "0,1,2\n10,11,5\n11,12,4\n", want: "net:1: this could be a link, or the header that pandas"},

	// KONECT.
	{text: "% asym posweighted\n% 2 3 3\n1 2 4\n3 2 5\n", want: "1>2 4, 3>2 5"},
	{text: "# a copy\n% Sym positive\n1\t2\t4\t1200000000\n2\t1\t5\t1200000007\n", want: "1-2 4, 2-1 5"},
	{text: "% bip unweighted\n1 1\n1 2\n", column: "hops", want: "L1-R1 1, L1-R2 1"},
	{text: "% asym posweighted\n1 2 4\n", opts: network.Options{Format: "list", Reading: 1}, column: "hops", want: "%-asym 1, 1-2 1"},
	{text: "% roads\n1 2 4\n% more\n2 3 5\n", want: "1-2 4, 2-3 5"},
	{text: "%%MatrixMarket matrix coordinate real general\n5 5 1\n1 2 4\n", want: "net: the file is not a network in a known format"},

	// What R and OSMnx write.
	{text: "\"from\" \"to\" \"cost\"\n\"1\" 10 20 3\n\"2\" 20 30 4\n", want: "10-20 3, 20-30 4"},
	{text: "from\tto\tcost\tnote\n1\t10\t20\t3\t\n2\t20\t30\t4\t\n", want: "net:1: each row has one field more"},
	{text: "u,v,oneway,cost\n1,2,False,5\n2,1,False,5\n2,3,False,1\n", want: "1>2 5, 2>1 5, 2>3 1, 3>2 1"},

	// Matrices.
	{text: "\"\",\"V1\",\"V2\"\n\"1\",0,2\n\"2\",3,0\n", want: "1>2 2, 2>1 3"},
	{text: "0,1,2\n0,4,0\n4,0,5\n0,5,0\n", want: "0-1 4, 1-2 5"},
	{text: ",A,B,C\nA,x,0,∞\nB,0,x,3\nC,∞,3,x\n", want: "A-B 0, B-C 3"},
	{text: ",A,B,C\n1,0,1,3\n2,1,0,4\n3,3,4,0\n", want: "net:1: this could be a matrix"},
	{text: "A,B,C\nFalse,True,False\nTrue,False,True\nFalse,True,False\n", want: "net:1: this could be a matrix"},
	{text: ",A,B,C\nA,0,2,0\nB,2,0,3\nC,0,3,0\n", want: "A-B 2, B-C 3"},
	{text: "Distances, km\n\ntown;A;B;C\nC;;1,5;\nA;;2;\nB;;;4\n", want: "C>B 1.5, A>B 2, B>C 4"},
	{text: "\"A\" \"B\"\n\"A\" 0 2\n\"B\" 3 0\n", want: "A>B 2, B>A 3"},
	{text: "A,B,C\n0,1,2\n1,0,0\n2,0,0\n", want: "A-B 1, A-C 2"},
	{text: ",0,1,2\n0,0,5,0\n1,5,0,6\n2,0,6,0\n", want: "0-1 5, 1-2 6"},
	{text: "\tA\tB\tC\nA\t-\t\t\nB\t2\t-\t\nC\t4\t3\t-\n", want: "B-A 2, C-A 4, C-B 3"},
	{text: "0 5 3\n5 0 2\n3 2 0\n", want: "1-2 5, 1-3 3, 2-3 2"},
	{text: "0.0e+00  5.0e+00 0.0e+00 \n0.0e+00 0.0e+00 2.0e+00\n1.0e+00 0.0e+00 0.0e+00\n", want: "1>2 5, 2>3 2, 3>1 1"},
	{text: "0,0,inf\n0,0,2\ninf,2,0\n", want: "1-2 0, 2-3 2"},
	{text: "0,1,0\n0,0,2\n0,0,0\n", opts: network.Options{Direction: network.Directed}, want: "1>2 1, 2>3 2"},
	{text: ",A,B,C\nA,0,0,\nB,0,0,3\nC,,3,0\n", want: "net:2: the matrix has both zeros and empty cells"},
	{text: ",A,B,C\nA,0,0,\nB,0,0,3\nC,,3,0\n", opts: network.Options{Zero: "link"}, want: "A-B 0, B-C 3"},
	{text: ",A,B,C\nA,0,2,1\nB,2,0,3\n", want: "net: the matrix has 3 columns but 2 rows"},
	{text: ",A,B,C\nA,0,2,1\nB,2,0,3\nD,1,3,0\n", want: `net:4: a matrix has one row for each column, and this for "D"`},
	{text: ",A,B,C\nA,0,2,1\nB,2,0\nC,1,3,0\n", want: "net:3: a matrix of 3 columns"},
	{text: ",A,B,C\nA,0,2,1\nB,2,0,x\nC,1,3,0\n", want: `net:3: from "B" to "C", cost is "x"`},
	{text: ",A,B,C\nAa,0,2,1\nB,2,0,3\nC,1,3,0\n", want: `net:2: a matrix has one row for each column, and this for "Aa"`},
	{text: ",A,B,cost\n0,x,y,1\n1,y,z,2\n", want: "x-y 1, y-z 2"},
}

const (
	graphML = `<?xml version="1.0" encoding="UTF-8"?>
<!-- <graph> -->
<g:graphml xmlns:g="http://graphml.graphdrawing.org/xmlns">
<key id="c" for="edge" attr.name="cost" attr.type="string"><default>7</default></key>
<graph edgedefault="undirected">
<edge source="a&amp;" target='Z&#252;'><data key="c"> 1<![CDATA[2]]> </data></edge>
<edge source="a&amp;" target="Zü" />
<node id="a&amp;"/><node id="Zü"><data key="unknown"><shape>x</shape></data></node>
</graph></g:graphml>`
	gml = `Creator "a [ b" # graph [
graph [
  node [ id 1 label "A &amp; ]" graphics [ x 1 y 2 line [ w 1 ] ] ]
  node [ id 2 label "A" graphics [ x 4 y 6 ] ]
  edge [ source 1 target 2 cost 1.5E0 id "e0" ]
  edge [ target 2 source 2 cost +INF ]
]`
	nodeLink = `{"directed": true, "multigraph": false, "graph": {"name": "NaN"},
"nodes": [{"id": 1, "pos": [0, 0]}, {"id": [0, 1], "pos": [3, 4]}, {"id": "Z\u00fc", "pos": [3, 5]}],
"edges": [
{"source": 1, "target": [0,  1], "cost": 2, "toll": NaN},
{"source": [0, 1], "target": "Zü", "cost": Infinity, "toll": null}]}`
	positions   = `{"nodes":[{"id":"A"},{"id":"B"},{"id":"C"}],"links":[{"source":2,"target":1,"cost":4},{"source":0,"target":2,"cost":5}]}`
	numberedGML = `graph [ node [ id 0 label "1" town "Ely" ]
node [ id 1 label "2" town "Rye" ] edge [ source 0 target 1 cost 4 ] ]`
	streets = `{"type": "FeatureCollection", "features": [
{"properties": {"init_node": 1, "term_node": 2, "cost": 4, "oneway": "FT"}, "geometry": {"type": "LineString", "coordinates": [[0, 0], [1, 1]]}},
{"properties": {"init_node": 2, "term_node": 3, "cost": 5, "oneway": "TF"}, "geometry": null}]}`
)

func edit(text string, pairs ...string) string { return strings.NewReplacer(pairs...).Replace(text) }

var attributedFiles = []file{
	{text: graphML, want: "a&-Zü 12, a&-Zü 7"},
	{text: encode(charmap.ISO8859_2, edit(graphML, "UTF-8", "ISO-8859-2", "a&amp;", "Ł")), want: "Ł-Zü 12, Ł-Zü 7"},
	{text: edit(graphML, "UTF-8", "ISO-8859-1", `"undirected"`, `"directed"`), want: "a&>Zü 12, a&>Zü 7"},
	{text: edit(graphML, `"Zü" />`, `"Zü" directed="true"/>`), want: "a&>Zü 12, a&>Zü 7, Zü>a& 12"},
	{text: edit(graphML, "<default>7</default>", ""), want: "net:7: cost is empty"},
	{text: edit(graphML, `<node id="a&amp;"/>`, ""), want: `net:6: no node has the id "a&"`},
	{text: edit(graphML, `<node id="Zü">`, `<node id="a&amp;">`), want: `net:8: node "a&" is also on line 8`},
	{text: edit(graphML, "</graph>", "</graph><graph/>"), want: "net:9: a second graph"},
	{text: edit(graphML, "</graph>", "<hyperedge/></graph>"), want: "net:9: a hyperedge"},
	{text: edit(graphML, "</data></edge>", "</edge>"), want: "net:6: </edge> is not the end"},
	{text: edit(graphML, `"Zü" />`, `Zü />`), want: "net:7: the tag <edge>"},
	{text: edit(graphML, "</graph></g:graphml>", ""), want: "net:9: the file ends within <graph>"},
	{text: edit(graphML, "<!-- <graph> -->", `<!DOCTYPE a [<!ENTITY b "c">]>`), want: "net:2: a document type that defines entities"},
	{text: edit(graphML, "<shape>", strings.Repeat("<a>", 99)), want: "net:8: the nesting is deeper than the limit of 64"},
	{text: `<?xml version="1.0"?><gexf/>`, want: "net:1: the outermost element is <gexf>"},

	{text: edit(gml, `id "e0"`, "directed 1"), want: "1>2 1.5, 2>2 +Inf, 2>2 +Inf"},
	{text: gml, want: "1-2 1.5, 2-2 +Inf"},
	{text: edit(gml, "\n]", " directed 1 ]"), column: "length", want: "1>2 5, 2>2 0"},
	{text: edit(gml, "graphics [ x 4 y 6 ]", ""), column: "length", want: `net:5: length is unknown, since node "2" (A) has no coordinates`},
	{text: edit(gml, "graphics [ x 4 y 6 ]", ""), column: "length", opts: network.Options{Unplaced: "close"}, want: "1-2 +Inf, 2-2 +Inf"},
	{text: edit(gml, `"A" graphics [ x 4 y 6 ] ]`, `"A" ] node [ id 3 graphics [ x 7 y 10 ] ]`, "target 2 source", "target 3 source"),
		column: "length", opts: network.Options{Unplaced: "estimate"}, want: "1-2 5, 2-3 5"},
	{text: edit(gml, "graphics [ x 1 y 2", "Longitude 179.5 Latitude 0 g [", "graphics [ x 4 y 6 ]", "Longitude -179.5 Latitude 0"), column: "length", want: "1-2 111.195, 2-2 0"},
	{text: edit(gml, "graphics [ x 1 y 2", "lon 40 lat -174 g ["), column: "length", want: `net:5: length is unknown, since node "1" (A & ]) has the lon "40" and the lat "-174" in net:3`},
	{text: edit(gml, `id "e0"`, "cost 2"), want: `net:5: cost is "1.5E0, 2"`},
	{text: edit(gml, "id 2", "id 1"), want: `net:4: node "1" is also on line 3`},
	{text: edit(gml, "source 1 ", ""), want: "net:5: an edge has no source"},
	{text: edit(gml, `"e0"`, `"e0`), want: "net:5: a string has no closing quote"},
	{text: edit(gml, "line [", strings.Repeat("line [ ", 99)), want: "net:3: the nesting is deeper"},

	{text: nodeLink, want: "1>[0,1] 2, [0,1]>Zü +Inf"},
	{text: edit(nodeLink, "true", "false", "edges", "links"), column: "length", want: "1-[0,1] 5, [0,1]-Zü 1"},
	{text: nodeLink, column: "toll", want: `net:4: toll is "NaN"`},
	{text: `{"nodes":[{"name":"x"},{"name":"y"}],"links":[{"source":0,"target":1,"cost":-1},{"source":1,"target":0}]}`, want: `net:1: from "0" (x) to "1" (y), cost is -1`},
	{text: edit(nodeLink, `"source": 1,`, `"source": 2,`), want: `net:4: no node has the id "2"`},
	{text: edit(nodeLink, `"cost": 2,`, `"cost": 2,,`), want: "net:4: this is not JSON"},
	{text: strings.TrimSuffix(nodeLink, "]}"), want: "net:5: this is not JSON"},
	{text: nodeLink + "\n{}", want: "net:6: something follows"},
	{text: `{"type": "FeatureCollection"}`, want: `net: the file has no "links" or "edges"`},

	// Links that give positions.
	{text: positions, want: "C-B 4, A-C 5"},
	{text: `{"links":[{"source":1,"target":0,"cost":4}],"nodes":[{"id":"A","x":0,"y":0},{"id":"B","x":3,"y":4}]}`, column: "length", want: "B-A 5"},
	{text: edit(positions, `"A"`, "1", `"B"`, "2", `"C"`, "3"), want: "3-2 4, 1-3 5"},
	{text: edit(positions, `"A"`, `"2"`, `"B"`, `"0"`, `"C"`, `"1"`), want: "1-0 4, 2-1 5"},
	{text: edit(positions, `"A"`, "2", `"B"`, "0", `"C"`, "1"), want: "2-1 4, 0-2 5"},
	{text: edit(positions, `"A"`, "2", `"B"`, "0", `"C"}`, `1},{"id":"D"}`), want: "2-1 4, 0-2 5"},
	{text: edit(positions, `"source":2`, `"source":3`), want: `net:1: from "3" to "1", no node has the id "3"`},

	// What names the nodes.
	{text: numberedGML, want: "1-2 4"},
	{text: numberedGML, opts: network.Options{NodeColumn: "id"}, want: "0-1 4"},
	{text: numberedGML, opts: network.Options{NodeColumn: "Town"}, want: "Ely-Rye 4"},
	{text: numberedGML, opts: network.Options{NodeColumn: "town", Reading: 1}, want: "0-1 4"},
	{text: edit(numberedGML, `"1"`, `"7"`), want: "0-1 4"},
	{text: edit(numberedGML, `"2"`, `"1"`), want: "0-1 4"},
	{text: edit(numberedGML, "Rye", "Ely"), opts: network.Options{NodeColumn: "town"}, want: `net:2: the "town" "Ely" is also on line 1`},
	{text: edit(numberedGML, `town "Rye"`, ""), opts: network.Options{NodeColumn: "town"}, want: `net:2: node "1" has no "town"`},
	{text: `{"nodes":[{"name":"1"},{"name":"2"}],"links":[{"source":0,"target":1,"cost":4}]}`, want: "1-2 4"},

	{text: streets, want: "1>2 4, 3>2 5"},
	{text: edit(streets, "init_node", "here"), want: "net: no two properties name the ends of a link"},
	{text: edit(streets, "init_node", "here"), opts: network.Options{FromColumn: "term_node", ToColumn: "here"}, want: "2>1 4, 2>3 5"},
	{text: edit(streets, `"init_node": 2, `, ""), want: "net:3: init_node is empty"},
	{text: strings.TrimSuffix(streets, "]}"), want: "net:3: this is not JSON"},

	{text: sndlibXML, column: "length", want: "A-B 111.195, B-C 6671.696"},
	{text: edit(sndlibXML, "geographical", "pixel"), column: "length", want: "A-B 1, B-C 60"},
	{text: edit(sndlibXML, "<target>C", "<target>D"), want: `net:9: node "D" is not in`},
}

const sndlibXML = `<network xmlns="http://sndlib.zib.de/network"><networkStructure><nodes coordinatesType="geographical">
<node id="A"><coordinates><x>0</x><y>0</y></coordinates></node>
<node id="B"><coordinates><x>1</x><y>0</y></coordinates></node>
<node id="C"><coordinates><x>1</x><y>60</y></coordinates></node></nodes><links>
<link id="L1"><source>A</source><target>B</target><routingCost>2</routingCost><setupCost>3</setupCost>
<additionalModules><addModule><capacity>10</capacity><cost>7</cost></addModule>
<addModule><capacity>40</capacity><cost>20</cost></addModule></additionalModules>
<preInstalledModule><capacity>5</capacity><cost>1</cost></preInstalledModule></link>
<link id="L2"><source>B</source><target>C</target></link></links></networkStructure>
<demands><demand id="D1"><source>C</source><target>A</target><demandValue>12.5</demandValue></demand></demands></network>`

// essence lists what a network holds, in an order that does not depend on its file's.
func essence(n *network.Network) []string {
	all := []string{fmt.Sprint(n.Directed, n.Degrees, n.Demands)}
	for _, node := range n.Nodes {
		all = append(all, fmt.Sprint(node, node.At))
	}
	for i, l := range n.Links {
		ends := []string{n.Nodes[l.From].Name, n.Nodes[l.To].Name}
		if !n.Directed {
			slices.Sort(ends)
		}
		text := fmt.Sprint(ends)
		for _, c := range n.Columns {
			text += fmt.Sprint(" ", c.Name, "=", c.Values[i])
		}
		if n.Modules != nil {
			text += fmt.Sprint(n.Modules[i])
		}
		all = append(all, text)
	}
	return slices.Sorted(slices.Values(all))
}

func TestBothFormsOfSNDlibAgree(t *testing.T) {
	native, _ := network.Read("net", strings.NewReader(sndlib), network.Options{})
	xml, err := network.Read("net", strings.NewReader(sndlibXML), network.Options{})
	if err != nil || !slices.Equal(essence(native), essence(xml)) {
		t.Errorf("got %+v, %v; want %q", xml, err, essence(native))
	}
}

func TestBothFormsOfRealNetworksAgree(t *testing.T) {
	for pattern, other := range map[string]string{"zoo/*.gml": ".graphml", "sndlib/*.xml": ".txt"} {
		paths, _ := filepath.Glob(testenv.Reference(t, "data/"+pattern))
		if len(paths) < 7 {
			t.Errorf("%s matches only %q", pattern, paths)
		}
		for _, path := range paths {
			a, errA := network.ReadFile(path, network.Options{})
			b, errB := network.ReadFile(strings.TrimSuffix(path, filepath.Ext(path))+other, network.Options{})
			if errA != nil || errB != nil {
				t.Errorf("%v, %v", errA, errB)
			} else if !slices.Equal(essence(a), essence(b)) {
				t.Errorf("%s:\n%.900q\n%.900q", path, fmt.Sprint(essence(a)), fmt.Sprint(essence(b)))
			}
		}
	}
}

func TestDecompressionIsLimited(t *testing.T) {
	if testenv.Race {
		t.Skip("most of this is decompression")
	}
	bomb := strings.Repeat(compress(strings.Repeat("a", 1<<20)), 257)
	if got := describe(bomb, "cost", network.Options{}); !strings.Contains(got, "more than the limit of 256 MiB") {
		t.Errorf("got %.100s", got)
	}
}
