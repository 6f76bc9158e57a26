package network_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/vicinity-evo/vicinity/operators/network"
)

const (
	gapped    = "from,to,cost,toll\n1,2,,1\n2,3,NA,\n3,4,5,\n"
	gappedGML = `graph [ node [ id 1 demand -3 ] node [ id 2 ] node [ id 3 demand 3 ]
edge [ source 1 target 2 weight 4 capacity 5 length 6 ]
edge [ source 2 target 3 ] ]`
)

var gappedFiles = []file{
	{text: gapped, want: "net:2: cost is empty; give --missing close to close the links that have none, 2 of them, or --missing NUMBER"},
	{text: gapped, opts: network.Options{Missing: "close"}, want: "3-4 5"},
	{text: gapped, opts: network.Options{Missing: "2.5"}, want: "1-2 2.5, 2-3 2.5, 3-4 5"},
	{text: gapped, opts: network.Options{Missing: "close, TOLL=0"}, column: "toll", want: "1-2 1, 2-3 0, 3-4 0"},
	{text: gapped, opts: network.Options{Missing: "toll=0"}, want: "net:2: cost is empty"},
	{text: "from,to,cost\n1,2,\\N\n", opts: network.Options{Missing: "7"}, want: "1-2 7"},
	{text: "source,target,cost,reverse_cost\n1,2,3,NULL\n2,3,4,5\n", opts: network.Options{Missing: "close"}, want: "1>2 3, 2>3 4, 3>2 5"},
	{text: "source,target,km,cost,reverse_cost\n1,2,7,3,NULL\n2,3,8,4,5\n", opts: network.Options{Missing: "close"}, column: "km", want: "1>2 7, 2>3 8, 3>2 8"},
	{text: "from,to,cost\n1,2,\n2,3,1\n1,3,4\n", opts: network.Options{Missing: "close"}, want: "2-3 1, 1-3 4"},

	{text: "from,to,cost\n1,2,-1\n2,3,4\n", want: "net:2: cost is -1; negative values are not supported, but if this one stands for no value, give --missing"},
	{text: "from,to,cost\n1,2,-9999\n2,3,4\n", opts: network.Options{Missing: "close"}, want: "2-3 4"},

	// Only what is missing is filled.
	{text: "from,to,cost\n1,2,-1\n2,3,-4\n", opts: network.Options{Missing: "close"}, want: "net:2: cost is -1; negative values are not supported, so"},
	{text: gapped + "4,5,12 km,\n", opts: network.Options{Missing: "0"}, want: `net:5: cost is "12 km", which is not a number`},
	{text: "from;to;cost\n1;2;\n2;3;1.250\n", opts: network.Options{Missing: "close"}, want: `net:3: cost is "1.250", which could be`},

	{text: "from,to,cost\n1,2,\n", opts: network.Options{Missing: "close"}, want: "--missing: no link of net has a cost"},
	{text: gapped, opts: network.Options{Missing: "drop"}, want: "--missing: give close, or a number"},
	{text: gapped, opts: network.Options{Missing: "-1"}, want: "--missing: give close, or a number"},
	{text: gapped, opts: network.Options{Missing: "1,5"}, want: `--missing: "5" is a second remedy`},
	{text: gapped, opts: network.Options{Missing: "tol=0"}, want: `--missing: net has no column "tol"`},

	// NetworkX has a convention for two attributes, and only if they are absent.
	{text: gappedGML, column: "weight", want: "1-2 4, 2-3 1"},
	{text: gappedGML, column: "length", want: "net:3: length is empty"},
	{text: gappedGML, column: "weight", opts: network.Options{Missing: "close"}, want: "1-2 4"},
	{text: edit(gappedGML, "target 3", `target 3 weight "nan"`), column: "weight", want: `net:3: weight is "nan"; give --missing`},
	{text: edit(gapped, "cost", "weight"), column: "weight", want: "net:2: weight is empty"},
}

func TestCompleteLeavesACopyAlone(t *testing.T) {
	for _, missing := range []string{"close", "0"} {
		n, err := network.Read("net", strings.NewReader(gapped), network.Options{Missing: missing})
		if err != nil {
			t.Fatal(err)
		}
		before, other := fmt.Sprint(n.Links, n.Columns), *n
		if note, err := other.Complete("cost", 1); err != nil || !strings.HasSuffix(note, "2 of them") {
			t.Errorf("got the note %q, %v", note, err)
		}
		if after := fmt.Sprint(n.Links, n.Columns); after != before {
			t.Errorf("the network was %s, and is %s", before, after)
		}
	}
}

func TestNodesGiveSourcesAndSinks(t *testing.T) {
	for text, want := range map[string]string{
		gappedGML:                           "[{0 3}] [{2 3}]",
		edit(gappedGML, "demand", "supply"): "[{2 3}] [{0 3}]",
		edit(gappedGML, "demand -3", "supply 4 demand 1"): "[{0 3}] [{2 3}]",
		edit(gappedGML, "-3", "3"):                        "[] []",
		edit(gappedGML, "id 2", `id 2 demand "some"`):     "[] []",
	} {
		n, err := network.Read("net", strings.NewReader(text), network.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprint(n.Sources, n.Sinks); got != want {
			t.Errorf("%s\nhas the sources and sinks %s, want %s", text, got, want)
		}
	}
}
