package network_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"pgregory.net/rapid"

	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/network"
)

// describe reads a file and lists its links with their costs, or gives the error.
func describe(text, column string, opts network.Options) string {
	n, err := network.Read("net", strings.NewReader(text), opts)
	if err != nil {
		return err.Error()
	}
	if _, err := n.Complete(column, 1); err != nil {
		return err.Error()
	}
	c, err := n.Costs(column)
	if err != nil {
		return err.Error()
	}
	arrow := map[bool]string{true: ">", false: "-"}[n.Directed]
	var links []string
	for i, l := range n.Links {
		links = append(links, fmt.Sprint(n.Nodes[l.From].Name, arrow, n.Nodes[l.To].Name, " ", c.Values[i]))
	}
	return strings.Join(links, ", ")
}

func encode(enc encoding.Encoding, text string) string {
	text, _ = enc.NewEncoder().String(text)
	return text
}

func compress(text string) string {
	var b strings.Builder
	z := gzip.NewWriter(&b)
	_, _ = io.WriteString(z, text)
	_ = z.Close()
	return b.String()
}

const (
	clean = "from,to,cost\nZürich,Bern,1250.5\nBern,Sion,2\n"
	tntp  = "<NUMBER OF NODES> 4\n<FIRST THRU NODE> 2\n<NUMBER OF LINKS> 2\n<END OF METADATA>\n"
	gr    = "c roads\np sp 3 2\n"
)

var sameAsClean = map[string]string{
	"clean":               clean,
	"byte-order mark":     "\ufeff" + clean,
	"UTF-16":              encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), clean),
	"UTF-16 without mark": encode(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), clean),
	"windows-1252":        encode(charmap.Windows1252, clean),
	"separate accents":    strings.ReplaceAll(clean, "ü", "u\u0308"),
	"gzip":                compress(clean),
	"UTF-32":              encode(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), clean),
	"CR CR LF":            strings.ReplaceAll(clean, "\n", "\r\r\n"),
	"CRLF":                strings.ReplaceAll(clean, "\n", "\r\n"),
	"CR":                  strings.ReplaceAll(clean, "\n", "\r"),
	"no last newline":     strings.TrimSpace(clean),
	"tabs":                strings.ReplaceAll(clean, ",", "\t"),
	"title and gaps":      "Roads, 2026\n\nfrom,to,cost\nZürich,Bern,1250.5\n,,\n# the pass\nBern,Sion,2\n\n",
	"quotes and spaces":   `"Source", "Target", "COST"` + "\n Zürich , \"Bern\", 1250.5\nBern,Sion,2,\n",
	"other order":         "id,cost,note,node1,node2\n1,1250.5,,Zürich,Bern\n2,2,n/a,Bern,Sion\n",
	"decimal comma":       "sep=;\nfrom;to;cost\nZürich;Bern;1250,5\nBern;Sion;2\n",
	"thousands point":     "from;to;cost\nZürich;Bern;1.250,5\nBern;Sion;2,000\n",
	"thousands comma":     "from,to,cost\nZürich,Bern,\"1,250.5\"\nBern,Sion,2.000\n",
	"thousands space":     "from;to;cost\nZürich;Bern;1\u00a0250,5\nBern;Sion;2\n",
	"flawed other column": "from,to,cost,toll\nZürich,Bern,1250.5,-1\nBern,Sion,2,NaN\n",
}

func TestSpreadsheetFormsReadAlike(t *testing.T) {
	for name, text := range sameAsClean {
		if got, want := describe(text, "cost", network.Options{}), "Zürich-Bern 1250.5, Bern-Sion 2"; got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
}

type file struct {
	text, column string
	opts         network.Options
	want         string // the links, or the start of the error
}

var files = []file{
	// CSV.
	{text: "a,b\nx,y\n", column: "hops", want: "x-y 1"},
	{text: "A,B,FNODE_,TNODE_,cost\n1,2,8,9,5\n", want: "1-2 5"},
	{text: "origin_id,destinatio,cost\n1,2,5\n", want: "1-2 5"},
	{text: "a,b,cost\nx,y,inf\n", want: "x-y +Inf"},
	{text: "here,there,cost\nx,y,1\n", want: `net:1: ["here" "there" "cost"] is not a header`},
	{text: "B,C,4\nA,B,5\n", want: `net:1: ["B" "C" "4"] is not a header`},
	{text: "A,B\nB,C\n", column: "hops", want: "net:1: this could be the header or a link"},
	{text: "a,b,cost\na,b,1\n", want: "a-b 1"},
	{text: "from,to,2026\nx,y,1\n", column: "2026", want: "x-y 1"},
	{text: "# has: id, from, to\nfrom,to,cost\n#x,y,1\n# the \"old\", road\n\"#1\",y,2\n", want: "#1-y 2"},
	{text: "# from,to,cost\nx,y,1\n", want: "x-y 1"},
	{text: "a,b,cost\nx,y,1e308\n", want: "net:2: cost is 1e+308, which is too large"},
	{text: "here,there,cost\nx,y,1\n", opts: network.Options{FromColumn: "There", ToColumn: "here"}, want: "y-x 1"},
	{text: "a;b;cost\nx;y;1.250\n", want: `net:2: cost is "1.250", which could be 1.25 or 1250`},
	{text: "a;b;cost\nx;y;1.250\n", opts: network.Options{Decimal: ","}, want: "x-y 1250"},
	{text: "a;b;cost;toll\nx;y;1,250;0,5\n", want: "x-y 1.25"},
	{text: "a,b,cost\nx,y,1,5\n", want: "net:2: the row has 4 fields and the header has 3"},
	{text: "a,b,cost\nx,y,1\n\ny,z,-2\n", want: "net:4: cost is -2"},
	{text: "a,b,cost\nx,y,1\ny,z\n", want: "net:3: cost is empty"},
	{text: "a,b,cost\nx,y,12 km\n", want: `net:2: cost is "12 km", which is not a number`},
	{text: "a,b,cost\nx,y,1\nTotal,,1\n", want: "net:3: b is empty"},
	{text: "a,b,cost\nx,\"y,1\ny,z,1\n", want: "net:2: extraneous or missing"},
	{text: "a,b,cost,cost\nx,y,1,2\n", want: `net:1: two columns are named "cost"`},
	{text: "a,b,cost\nZürich,Gen\xe8ve,1\n", want: "net:2: a byte here is not UTF-8"},
	{text: "a,b,cost\n\xa3\xf3d\x9f,y,1\n", opts: network.Options{Encoding: "windows-1250"}, want: "Łódź-y 1"},
	{text: "a,b,cost\n", want: "net: the file has no links"},
	{text: " \n", want: "net: the file is empty"},
	{text: "\x1f\x8b\x08\x00\x00\x00", want: "net: its gzip data is damaged"},
	{text: "graph [\n node [\n", want: "net:3: the file ends before"},
	{text: "p sp 1 0\n\x14\n", want: "net: the file has no links"},
	{text: "PK\x03\x04\x00", want: "net: the file is a zip archive or a workbook"},
	{text: "a\x00\x00b", want: "net: the file has NUL bytes"},
	{text: "Dear reader\n", want: "net: the file is not a network in a known format"},
	{text: "a,b,cost\nx,y,1\n#N/A,y,2\n", want: "net:3: a is #N/A, which a formula has left"},
	{text: "cost,from,to\n1,x,y\n#DIV/0!,y,z\n", want: `net:3: cost is "#DIV/0!"`},
	{text: "from,to,cost\nx,y,1\nfrom,to,cost\n", want: "net:3: this is the header again"},
	{text: "a,b,cost\nx,y,−1\n", want: "net:2: cost is -1"},
	{text: "a,b,cost\nx,y,0x10p0\n", want: `net:2: cost is "0x10p0", which is not a number`},
	{text: "Roads from x to y\nfrom  to cost \nx y 2\n", want: "x-y 2"},
	{text: "a,b" + strings.Repeat(",", 5000) + strings.Repeat("\nx,y", 5000), want: "net:3356: 3355 rows of 5002 columns are more than the limit"},
	{text: "p sp 30000000 1\n", want: "net:1: 30000000 nodes are more than the limit of 1048576"},

	// TNTP.
	{text: tntp + "~ note\n1 2 9 3.5 4 0 0 0 0 1 ;\n\t2\t3\t9\t6\t0\t0\t0\t0\t0\t1;\n", column: "length", want: "1>2 3.5, 2>3 6"},
	{text: tntp + "1 2146237932 9 3 inf 0 0 0 0 1;\n\t2\t3\t9\t6\t\t0\t0\t0\t7\t1\t;\n", column: "toll", want: "1>2146237932 0, 2>3 7"},
	{text: tntp + "1 2 9 3 inf 0 0 0 0 1;\n\t2\t3\t9\t6\t\t0\t0\t0\t7\t1\t;\n", column: "time", want: "net:6: time is empty"},
	{text: tntp + "~ init_node term_node length capacity ;\n1 2 3 9;\n2 3 4 9;\n", column: "length", want: "1>2 3, 2>3 4"},
	{text: tntp + "~ init_node term_node capacity length free_flow_time b power speed toll ;\n1 2 9 3 4 0 0 0 7 1;\n2 3 9 3 4 0 0 0 8 1;\n", column: "toll", want: "1>2 7, 2>3 8"},
	{text: tntp + "~ init_node term_node length ;\n1 2 9 3 4 0 0 0 7 1;\n2 3 9 5 4 0 0 0 8 1;\n", column: "length", want: "1>2 3, 2>3 5"},
	{text: tntp + "~ init_node term_node length free_flow_time ;\n1 2 9 3 4;\n2 3 8 3 4;\n", column: "length", want: "1>2 9, 2>3 8"},
	{text: tntp + "1 2 9 3 4;\n2 3 9 3 6;\n", column: "time", want: "1>2 4, 2>3 6"},
	{text: tntp + "1 2 9 3 4 0 0 0 1;\n2 3 9 3 6 0 0 0 0 1;\n", want: "net:6: the link has 10 fields, not the 9"},
	{text: tntp + "1 2 9 3 4 0 0 0 0 1;\n", want: "net: the file declares 2 links but lists 1"},
	{text: tntp + "1 2 9 3;\n", want: "net:5: the link has 4 fields"},
	{text: "<NUMBER OF ZONES> 2\nOrigin 1\n", want: "net: the file lists trips and no links"},
	{text: "Node\tX\tY\t;\n1\t2\t3\t;\n", want: "net: the file lists nodes and no links"},

	// DIMACS.
	{text: gr + "a 1 2 5\nc between\na 1 2 7\n", want: "1>2 5, 1>2 7"},
	{text: gr + "a 1 2 5\n", want: "net: the file declares 2 links but lists 1"},
	{text: gr + "a 1 4 5\n", want: "net:3: an arc from 1 to 4"},
	{text: gr + "a 1 2\n", want: `net:3: expected "a FROM TO COST"`},
	{text: gr + "a 1 2 1,500\na 2 3 1\n", want: `net:3: cost is "1,500", which is not a number`},
	{text: "p asn 2 1\na 1 2 3\n", want: `net:1: this DIMACS problem is "asn"`},
	{text: "p sp 9000000000 1\n", want: "net:1: 9000000000 nodes are more than the limit"},
}

func TestRead(t *testing.T) {
	for _, f := range slices.Concat(files, bareFiles, attributedFiles, directedFiles, gappedFiles) {
		if f.column == "" {
			f.column = "cost"
		}
		got := describe(f.text, f.column, f.opts)
		if isError := strings.HasPrefix(f.want, "net:") || strings.HasPrefix(f.want, "--"); got != f.want && (!isError || !strings.HasPrefix(got, f.want)) {
			t.Errorf("%q\n got %s\nwant %s", f.text, got, f.want)
		}
	}
}

func TestTNTPZonesAndUnlinkedNodes(t *testing.T) {
	n, err := network.Read("net", strings.NewReader(tntp+"1 2 9 3 4 0 0 0 0 1;\n2 3 9 3 4 0 0 0 0 1;\n"), network.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if want := []network.Node{{Name: "1", Zone: true}, {Name: "2", Zone: false}, {Name: "3", Zone: false}, {Name: "4", Zone: false}}; !slices.Equal(n.Nodes, want) {
		t.Errorf("nodes are %v, want %v", n.Nodes, want)
	}
}

func TestAssumptionsAreNoted(t *testing.T) {
	for text, want := range map[string]string{
		sameAsClean["windows-1252"]:                                      "read as windows-1252",
		"<NUMBER OF LINKS> 1\n~ init_node term_node length\n1 2 9 3 4\n": `taken as "init_node term_node length ? ?"`,
		"Roads\n\n" + clean:                                              "the header is on line 3",
		clean + "#1,Bern,2\n":                                            "skipped as comments: 1 of them",
		"a,b\nBern,x\nBERN,y\n":                                          `"Bern" and "BERN"`,
		"a,b\n6,1e+05\n100000,8\n":                                       `"1e+05" and "100000"`,
		"a,b\n6,7.0\n7,8\n":                                              `"7.0" and "7"`,
	} {
		n, err := network.Read("net", strings.NewReader(text), network.Options{})
		if err != nil || len(n.Notes) != 1 || !strings.Contains(n.Notes[0], want) {
			t.Errorf("%q: got %+v, %v; want a note with %s", text, n, err, want)
		}
	}
}

func TestRealNetworks(t *testing.T) {
	for file, want := range map[string]string{
		"tntp/Anaheim_net.tntp":               "416 914 true",
		"tntp/Braess_net.tntp":                "4 5 true",
		"tntp/friedrichshain-center_net.tntp": "224 523 true",
		"tntp/munich_net.tntp":                "742 1872 true",
		"dimacs/rome99.gr":                    "3353 8870 true",
		"csv/SiouxFalls_net.csv":              "24 76 true",
		"csv/edgelist_seven_bridges.csv":      "4 7 false",
		"csv/london.connections.csv":          "302 406 false",
		"csv/washington-dc.csv":               "9559 39377 true",
	} {
		n, err := network.ReadFile(testenv.Reference(t, "data/"+file), network.Options{})
		if err != nil {
			t.Error(err)
		} else if got := fmt.Sprint(len(n.Nodes), len(n.Links), n.Directed); got != want {
			t.Errorf("%s: nodes, links and direction are %s, want %s", file, got, want)
		}
	}
}

func TestCSVRoundTrip(t *testing.T) {
	testenv.Property(func(t *rapid.T) {
		names := rapid.SliceOfNDistinct(rapid.StringMatching(`[a-zé#"]([a-z ,;"\n]{0,4}[a-z"])?`), 1, 6, rapid.ID).Draw(t, "names")
		n := &network.Network{Directed: rapid.Bool().Draw(t, "directed"), Columns: []network.Column{{Name: "cost"}}}
		for _, name := range names {
			n.Nodes = append(n.Nodes, network.Node{Name: name})
		}
		node := rapid.IntRange(0, len(names)-1)
		for range rapid.IntRange(1, 10).Draw(t, "links") {
			n.Links = append(n.Links, network.Link{From: node.Draw(t, "from"), To: node.Draw(t, "to")})
			n.Columns[0].Values = append(n.Columns[0].Values, rapid.Float64Range(0, math.Inf(1)).Draw(t, "cost"))
		}

		var first, second bytes.Buffer
		if err := n.WriteCSV(&first); err != nil {
			t.Fatal(err)
		}
		back, err := network.Read("net", bytes.NewReader(first.Bytes()), network.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if err := back.WriteCSV(&second); err != nil || first.String() != second.String() || !slices.Equal(back.Columns[0].Values, n.Columns[0].Values) {
			t.Fatalf("wrote\n%s\nread back as\n%s\n%v", &first, &second, err)
		}
	})(t)
}

func TestNumbersAreRoundedAsStrconvDoes(t *testing.T) {
	testenv.Property(func(t *rapid.T) {
		text := rapid.StringMatching(`[0-9]{1,9}(\.[0-9]{0,9})?`).Draw(t, "number")
		want, _ := strconv.ParseFloat(text, 64)
		if got := describe(gr+"a 1 2 "+text+"\na 1 2 0\n", "cost", network.Options{}); got != fmt.Sprint("1>2 ", want, ", 1>2 0") {
			t.Fatalf("got %s, want %v", got, want)
		}
	})(t)
}

func TestWaxman(t *testing.T) {
	draw := func(alpha, beta float64, seed uint64) *network.Network {
		n, err := network.Waxman(100, alpha, beta, operators.NewRand(seed))
		if err != nil {
			t.Fatal(err)
		}
		return n
	}
	n := draw(0.6, 0.2, 1)
	if !reflect.DeepEqual(n, draw(0.6, 0.2, 1)) || reflect.DeepEqual(n, draw(0.6, 0.2, 2)) {
		t.Error("the seed does not decide the network")
	}
	cost, delay := n.Columns[0].Values, n.Columns[1].Values
	if slices.Min(cost) < 20 || slices.Max(cost) > 30 || slices.Min(delay) < 1 || slices.Max(delay) > 20 {
		t.Error("a cost or a delay is out of range")
	}
	// With an endless range, each of the 4,950 pairs is linked with
	// probability alpha: 1,485 links, with a standard deviation of 32.
	if links := len(draw(0.3, math.Inf(1), 1).Links); links < 1355 || links > 1615 {
		t.Errorf("%d links, want about 1485", links)
	}
	if _, err := network.Waxman(20, 0.01, 0.01, operators.NewRand(1)); err == nil {
		t.Error("got a network that is too sparse to be connected")
	}
}
