package network_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/vicinity-evo/vicinity/operators/network"
)

func saved(tb testing.TB, text string) string {
	path := filepath.Join(tb.TempDir(), "file")
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		tb.Fatal(err)
	}
	return path
}

func twoNodes() *network.Network {
	n, _ := network.Read("net", strings.NewReader("from,to\n1,2\n"), network.Options{})
	return n
}

const points = `{"type": "FeatureCollection", "features": [
{"type": "Feature", "properties": {"id": 1, "name": "Ost", "x": 7, "y": 7}, "geometry": {"type": "Point", "coordinates": [1, 0, 9]}},
{"type": "Feature", "id": 2, "properties": null, "geometry": {"type": "Point", "coordinates": [1, 1]}}]}`

// A degree of a great circle is 111.195 km.
var nodeFiles = []struct {
	text string
	opts network.Options
	want string // part of the nodes, their costs, the length and the notes, or of an error
}{
	{text: "id,type,cost\n2,x,2\n1,y,1.5\n", want: "costs 1.5 2 <nil>"},
	{text: "Sites\r\nID;Cost\r\n1;1,5\r\n\r\n2;2\r\n", want: "costs 1.5 2 <nil>"},
	{text: "id,cost\n1,1\n", want: `no row is for node "2"`},
	{text: "id,cost\n1,1\n2,2\n3,3\n", want: `has nodes that no link joins: 1 of them, such as "3"`},
	{text: "id,cost\n1,1\n2,2\n1,3\n", want: `file:4: "1" is also on line 2`},
	{text: "id,cost\n1,1\n2,\n", want: "file:3: cost is empty"},
	{text: "id,cost\n1,-1\n2,2\n", want: "file:2: cost is -1"},
	{text: "id,price\n1,1\n2,2\n", want: "has no label, cost or coordinates"},
	{text: "1,1\n2,2\n", want: "no line is a header that has a column named id"},
	{text: "id,node_id,x,y\n1,2,0,0\n2,1,3,4\n", want: `both "id" and "node_id" could name the nodes`},
	{text: "id,name\n7,x\n", want: "no row is for a node of net"},
	{text: "id,name,x,y\n7,1,0,0\n8,2,3,4\n", want: "length [5]"},
	{text: "id,Latitude,Longitude,name\n1,50,8,Ost\n2,51,8,West\n", want: `["1" (Ost) "2" (West)] costs 0 0 <nil> length [111.195] <nil> []`},
	{text: "id;lat;lon\n1;50,5;8\n2;51,5;8\n", want: "length [111.195]"},
	{text: "id;lat;lon\n1;50,125;8\n2;51,125;8\n", want: "can be read in two ways; give --decimal"},
	{text: "id,lat,lon\n1,50,8\n2,,\n", want: `net:2: length is unknown, since node "2" has no coordinates`},
	{text: "id,lat,lon\n1,50,8\n2,north,8\n", want: `and the lat "north"`},
	{text: "id,x,y\n1,8.5,50\n2,8.5,51\n", want: "length [111.195] <nil> [coordinates are taken as degrees"},
	{text: "id,x,y\n1,8.5,50\n2,8.5,51\n", opts: network.Options{Coordinates: "plane"}, want: "length [1] <nil> []"},
	{text: "id,x,y\n1,0.1,0.1\n2,0.4,0.5\n", want: "length [0.5] <nil> [coordinates are taken to be on a plane"},
	{text: "nr,e,n,town\n1,0,0,A\n2,600,800,B\n", opts: network.Options{NodeColumn: "nr", XColumn: "e", YColumn: "n", LabelColumn: "town"}, want: `(B)] costs 0 0 <nil> length [1000]`},
	{text: "id,x,y\n1,0,0\n", opts: network.Options{XColumn: "x", YColumn: "z"}, want: `--y-column: the nodes of`},
	{text: "Node \tX \tY \t;\n1   \t690300 \t \t0 \t; \n2 690600 400;\n", want: "length [500]"},
	{text: "1 30208 74789\n2 30508 75189", want: "length [500] <nil> ["},
	{text: "1\t0\t0\t;\n2\t300\t400\t;\n", want: "the file has no header, so each line is taken as a node"},
	{text: "NodeID       Xcoord       Ycoord\n1     0   0\n2   300   400\n", want: "length [500]"},
	{text: "~ node lat lon zone ;\n1 50 8 1 ;\n2 51 8 1 ;\n", want: "length [111.195]"},
	{text: "1 0 0\n2 300\n", want: `file:2: expected the fields "id", "x", "y"`},
	{text: points, want: `["1" (Ost) "2"] costs 0 0 <nil> length [111.195] <nil> []`},
	{text: edit(points, "[1, 1]", "[300, 400]", "[1, 0, 9]", "[0, 0]"), want: "length [500] <nil> [coordinates are too large"},
	{text: "node x y ;\ncorrected in May\nv 1 0 0 ;\n2 300 400 ;\n", want: "length [500]"},
	{text: "c a map\np aux sp co 2\nv 1 -73000000 41000000\nv 2 -73000000 42000000\n", want: "length [111.195] <nil> [coordinates are taken as millionths"},
	{text: "p aux sp co 2\nv 1 0 0\nv 2 30 40\n", want: "length [50]"},
	{text: "p aux sp co 2\nv 1 0 0\n", want: "lists 1 nodes"},
}

func TestReadNodes(t *testing.T) {
	for _, f := range nodeFiles {
		n := twoNodes()
		err := n.ReadNodes(saved(t, f.text), f.opts)
		got := fmt.Sprint(err)
		if err == nil {
			length, err := n.Costs(network.Length)
			got = fmt.Sprintln(n.Nodes, "costs", n.Nodes[0].Cost, n.Nodes[1].Cost, n.CheckNodeCosts(), "length", length.Values, err, n.Notes)
		}
		if !strings.Contains(got, f.want) {
			t.Errorf("%q:\n got %s\nwant %s", f.text, got, f.want)
		}
	}
}

const trips = "<NUMBER OF ZONES> 2\n<TOTAL OD FLOW> 7.0\n<END OF METADATA>\n\nOrigin \t1 \n 1 : 0.0;  2 : 3.0; \nOrigin 2\n1:4;\n"

var demandFiles = map[string]string{
	trips:                        "[{0 1 3} {1 0 4}]",
	edit(trips, "1:4;", ""):      "declares 7 trips but lists 3",
	edit(trips, "1:4;", "1 4;"):  `file:8: expected "NODE : TRIPS;"`,
	edit(trips, "1:4;", "3:4;"):  `file:8: net has no node "3"`,
	"from,to,demand\n1,2,3\n":    "[{0 1 3}]",
	"o,1,2\n1,0,3\n2,3,0\n":      "[{0 1 3} {1 0 3}]",
	"from,to,demand\nWest,1,3\n": "[{1 0 3}]",
	"from,to,demand\n1,2,inf\n":  "file:2: demand is infinite",
}

func TestReadDemands(t *testing.T) {
	for text, want := range demandFiles {
		n := twoNodes()
		n.Nodes[1].Label = "West"
		list, err := network.ReadDemands(saved(t, text), network.Options{})
		if err == nil {
			err = n.SetDemands(list, list.Columns[0].Name)
		}
		if got := fmt.Sprint(n.Demands, err); !strings.Contains(got, want) {
			t.Errorf("%q:\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestDemandsNeverTakeALabelForAName(t *testing.T) {
	for text, want := range map[string]string{
		"from,to,demand\n2,1,5\n": "[{1 0 5}]",
		"from,to,demand\n2,3,5\n": "[{0 1 5}]",
		"from,to,demand\n2,2,5\n": `"2" is the name of one node of net and the label of another`,
	} {
		n := twoNodes()
		n.Nodes[0].Label, n.Nodes[1].Label = "2", "3"
		list, err := network.ReadDemands(saved(t, text), network.Options{})
		if err == nil {
			err = n.SetDemands(list, "demand")
		}
		if got := fmt.Sprint(n.Demands, err); !strings.Contains(got, want) {
			t.Errorf("%q:\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestATableNeverTakesALabelForAnID(t *testing.T) {
	const swapped = `graph [ node [ id 0 label "1" ] node [ id 1 label "0" ] edge [ source 0 target 1 ] ]`
	for _, c := range []struct {
		gml, table, column string
		want               string // the cost of the first node, or part of an error
	}{
		{swapped, "id,cost\n0,5\n1,7\n", "", `"id" could hold the ids of the nodes of net, or their labels`},
		{swapped, "id,cost\n0,5\n1,7\n", "id", "cost 5"},
		{swapped, "id,cost\n0,5\n1,7\n", "label", "cost 7"},
		{swapped, "id,label,cost\n0,1,5\n1,0,7\n", "", "cost 5"},
		{numberedGML, "id,cost\n1,5\n2,7\n", "", "cost 5"},
		{numberedGML, "id,cost\n0,5\n1,7\n", "", "could hold the ids"},
	} {
		opts := network.Options{NodeColumn: c.column}
		n, err := network.Read("net", strings.NewReader(c.gml), opts)
		if err != nil {
			t.Fatal(err)
		}
		err = n.ReadNodes(saved(t, c.table), opts)
		if got := fmt.Sprint("cost ", n.Nodes[0].Cost, " ", err); !strings.Contains(got, c.want) {
			t.Errorf("%q by %q:\n got %s\nwant %s", c.table, c.column, got, c.want)
		}
	}
}
