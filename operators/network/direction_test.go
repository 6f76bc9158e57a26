package network_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
	"github.com/vicinity-evo/vicinity/operators/network"
)

// chain returns a table of links from 1 to 2, 2 to 3 and so on, which cost 1, 2 and so on, with more columns.
func chain(columns string, cells ...string) string {
	text := "from,to,cost," + columns + "\n"
	for i, cell := range cells {
		text += fmt.Sprintf("%d,%d,%d,%s\n", i+1, i+2, i+1, cell)
	}
	return text
}

var directedFiles = []file{
	// Guesses.
	{text: "a,b,cost\n1,2,1\n2,1,2\n2,3,3\n3,2,4\n1,3,5\n", want: "1>2 1, 2>1 2, 2>3 3, 3>2 4, 1>3 5"},
	{text: "a,b,cost\n1,2,1\n2,1,2\n2,3,3\n3,3,4\n", want: "1-2 1, 2-1 2, 2-3 3, 3-3 4"},

	// Columns of true and false.
	{text: chain("directed", "TRUE", "no"), want: "1>2 1, 2>3 2, 3>2 2"},
	{text: chain("directed", "1.0", "0.0"), want: "1>2 1, 2>3 2, 3>2 2"},
	{text: chain("Type", "Undirected", "Undirected"), want: "1-2 1, 2-3 2"},
	{text: chain("Type", "Undirected", ""), want: "1>2 1, 2>3 2, 2>1 1"},
	{text: chain("type", "1"), want: "1-2 1"},
	{text: chain("oneway", "yes", ""), want: "1>2 1, 2>3 2, 3>2 2"},
	{text: chain("oneway", "T", "F"), want: "1>2 1, 2>3 2, 3>2 2"},
	{text: chain("oneway", "Y", "N"), want: "1>2 1, 2>3 2, 3>2 2"},
	{text: chain("oneway", "N", "N"), want: "1-2 1, 2-3 2"},
	{text: chain("two_way", "x", "yes"), want: `net:2: two_way is "x", which is no known direction`},
	{text: chain("two_way", "", "yes"), want: "1>2 1, 2>3 2, 3>2 2"},
	{text: chain("is_bidirec", "0", "1"), want: "1>2 1, 2>3 2, 3>2 2"},

	// Columns that have other codes.
	{text: chain("oneway", "F", "TF", "N"), want: "1>2 1, 3>2 2"},
	{text: chain("oneway", "F", "T", "N"), want: "1>2 1, 3>2 2"},
	{text: chain("DIR_TRAVEL", "F", "T"), want: "1>2 1, 3>2 2"},
	{text: chain("TrafDir", "T", "T"), want: "1-2 1, 2-3 2"},
	{text: chain("oneway", "no", "yes;no"), want: `net:3: oneway is "yes;no", which is no known direction`},
	{text: chain("direction", "N", "S"), want: "1-2 1, 2-3 2"},
	{text: chain("direction", "N", ""), want: "1-2 1, 2-3 2"},
	{text: "from,to,cost,direction\n1,2,5,0\n2,1,6,1\n", want: "1>2 5, 2>1 6"},
	{text: "from_stop_id,to_stop_id,transfer_type,cost\n1,2,2,60\n2,3,3,0\n", want: "1>2 60"},
	{text: chain("transfer_t", "2", "3"), want: "1-2 1, 2-3 2"},

	// A crescent and its street join the same corners, and need not be drawn the same way round.
	{text: "u,v,cost,oneway\n1,2,1,B\n2,1,9,B\n", want: "1-2 1, 2-1 9"},
	{text: "u,v,cost,oneway\n1,2,1,no\n2,1,9,no\n2,3,2,no\n3,4,2,no\n", want: "1-2 1, 2-1 9, 2-3 2, 3-4 2"},
	{text: "u,v,cost,reverse_cost,oneway\n1,2,1,2,no\n2,1,8,9,no\n", want: "1>2 1, 2>1 8, 2>1 2, 1>2 9"},
	{text: chain("oneway,junction", ",roundabout", "no,roundabout"), want: "1>2 1, 2>3 2, 3>2 2"},

	// GMNS.
	{text: chain("dir_flag,directed", "0,true", "-1,true"), want: "1>2 1, 2>3 2"},
	{text: chain("dir_flag,directed", "1,0", "1,0"), want: "1-2 1, 2-3 2"},
	{text: chain("directed,dir_flag", ",-1", ",0", "0,1"), want: "1>2 1, 2>3 2, 3>4 3, 3>2 2, 4>3 3"},
	{text: chain("directed,dir_flag", ",1", ",-1"), want: "1>2 1, 2>3 2"},
	{text: chain("dir_flag", "With", "Against"), want: "1>2 1, 2>3 2"},
	{text: "link_id,from_node_,to_node_id,directed,cost\n7,1,2,1,5\n", want: "1>2 5"},

	// A column for each direction.
	{text: "source,target,cost,reverse_cost\n1,2,-1,4\n2,3,3,-1\n3,4,5,6\n4,5,-1,-1\n", want: "2>1 4, 2>3 3, 3>4 5, 4>3 6"},
	{text: "source,target,km,cost,reverse_co\n1,2,7,-1,4\n2,3,8,3,3\n", column: "km", want: "2>1 7, 2>3 8, 3>2 8"},
	{text: "source,target,cost,reverse_cost,cost_s,reverse_cost_s,one_way\n1,2,1,-1,9,-9,1\n2,3,1,1,7,8,2\n", column: "cost_s", want: "1>2 9, 2>3 7, 3>2 8"},
	{text: "source,target,clazz,km,cost,reverse_cost\n1,2,11,7,0.1,1000000\n", column: "km", want: "1>2 7"},
	{text: "a_node,b_node,direction,time_ab,time_ba\n1,2,0,3,4\n2,3,-1,,5\n3,4,1,6,\n", column: "time_ab", want: "1>2 3, 3>2 5, 3>4 6, 2>1 4"},
	{text: chain("AB_grade,BA_grade", "2,-2"), want: "1-2 1"},
	{text: chain("reverse_cost", "Infinity"), column: "hops", want: "1>2 1"},
	{text: chain("rcost", "-1"), want: "1>2 1"},
	{text: chain("cost_rev", "7"), column: "cost_rev", want: "1-2 7"},
	{text: chain("cost_rev", "7"), opts: network.Options{DirectionColumn: "cost_rev"}, want: "1>2 1, 2>1 7"},
	{text: chain("reverse_cost", "2", "x"), want: `net:3: cost is "x"`},

	// Options.
	{text: chain("oneway", "-1"), opts: network.Options{Direction: network.Directed}, want: "1>2 1"},
	{text: gr + "a 1 2 5\na 2 3 7\n", opts: network.Options{Direction: network.Undirected}, want: "1-2 5, 2-3 7"},
	{text: chain("oneway", "yes"), opts: network.Options{DirectionColumn: "none"}, want: "1-2 1"},
	{text: chain("oneway,bike", "yes,-1"), opts: network.Options{DirectionColumn: "bike"}, want: "2>1 1"},
	{text: chain("sens", "3", "2", "4"), opts: network.Options{DirectionColumn: "sens", DirectionCodes: "2=both, 3=backward,4=closed"}, want: "2>1 1, 2>3 2, 3>2 2"},
	{text: chain("oneway", "F", "T"), opts: network.Options{DirectionCodes: "F=forward,T=backward"}, want: "1>2 1, 3>2 2"},
	{text: chain("oneway", "yes", "maybe"), opts: network.Options{DirectionCodes: "maybe=backward"}, want: "1>2 1, 3>2 2"},
	{text: chain("reverse_cost", "-1"), opts: network.Options{DirectionColumn: "reverse_cost"}, want: "1>2 1"},
	{text: edit(gml, `id "e0"`, `oneway "-1"`), opts: network.Options{DirectionColumn: "oneway"}, want: "2>1 1.5, 2>2 +Inf, 2>2 +Inf"},
	{text: chain("x", "1"), opts: network.Options{DirectionColumn: "y"}, want: `--direction-column: the links of net have no values in a column "y"`},
	{text: chain("x", "1"), opts: network.Options{DirectionCodes: "1=forward"}, want: "--direction-codes needs --direction-column"},
	{text: chain("x", "1"), opts: network.Options{DirectionColumn: "x", DirectionCodes: "1=up"}, want: `--direction-codes: "1=up" is not VALUE=WAY`},
	{text: chain("x", "1"), opts: network.Options{DirectionColumn: "x", Direction: network.Directed}, want: "--directed overrides every column"},
	{text: gr + "a 1 2 5\na 2 3 7\n", opts: network.Options{DirectionColumn: "cost"}, want: "--direction-column: net is read as dimacs"},

	// The first rules.
	{text: chain("is_bidirectional", "0"), opts: network.Options{Reading: 1}, want: "1-2 1"},
	{text: chain("dir_flag,directed", "0,true"), opts: network.Options{Reading: 1}, want: "1-2 1"},
	{text: chain("reverse_cost", "4"), column: "reverse_cost", opts: network.Options{Reading: 1}, want: "1-2 4"},
}

// Each convention has words for forward, backward and both ways. Backward is empty if it has none.
var conventions = map[string][3]string{
	"OpenStreetMap,oneway":           {"yes", "-1", "no"},
	"Geofabrik,oneway":               {"F", "T", "B"},
	"ArcGIS,ONEWAY":                  {"FT", "TF", ""},
	"osm2pgrouting,one_way":          {"1", "-1", "2"},
	"osm2pgrouting's words,oneway":   {"YES", "REVERSED", "UNKNOWN"},
	"HERE,DIR_TRAVEL":                {"F", "T", "B"},
	"TransCAD,Dir":                   {"1", "-1", "0"},
	"Ordnance Survey,directionality": {"in direction", "in opposite direction", "both directions"},
	"LION,TrafDir":                   {"W", "A", "T"},
	"GTFS,is_bidirectional":          {"0", "", "1"},
	"GMNS,directed":                  {"true", "", "false"},
}

func TestEachConventionGivesTheSameArcs(t *testing.T) {
	const forward, backward, both = 0, 1, 2
	testenv.Property(func(t *rapid.T) {
		ways := append(rapid.SliceOf(rapid.IntRange(forward, both)).Draw(t, "ways"), forward, both)
		var want []string
		for i, way := range ways {
			if way != backward {
				want = append(want, fmt.Sprintf("%d>%d 1", i, i+1))
			}
			if way != forward {
				want = append(want, fmt.Sprintf("%d>%d 1", i+1, i))
			}
		}
		slices.Sort(want)

		for name, words := range conventions {
			_, column, _ := strings.Cut(name, ",")
			text := "from,to," + column + "\n"
			for i, way := range ways {
				if way == backward && words[backward] == "" {
					text += fmt.Sprintf("%d,%d,%s\n", i+1, i, words[forward])
				} else {
					text += fmt.Sprintf("%d,%d,%s\n", i, i+1, words[way])
				}
			}
			got := strings.Split(describe(text, network.Hops, network.Options{}), ", ")
			if slices.Sort(got); !slices.Equal(got, want) {
				t.Fatalf("%s:\n%s got %q\nwant %q", name, text, got, want)
			}
		}
	})(t)
}

func TestADirectionIsUsedOrNamed(t *testing.T) {
	for _, c := range []struct {
		text    string
		opts    network.Options
		note    string
		guessed bool
	}{
		{text: chain("direction", "north"), note: `not taken from "direction"; if it should be, give --direction-column`, guessed: true},
		{text: chain("Einbahnstrasse", "ja"), note: `"Einbahnstrasse"`, guessed: true},
		{text: chain("traffic", "one-way"), note: `"traffic"`, guessed: true},
		{text: chain("directed,oneway_bus", "1,0"), note: `"oneway_bus"`},
		{text: chain("reverse_cost", "-1"), opts: network.Options{Direction: network.Undirected}, note: `--undirected overrides any direction in "reverse_cost"`},
		{text: edit(gml, `id "e0"`, "oneway 1"), note: `"oneway"`},
		{text: chain("directed,dir_flag", "1,0"), note: `"dir_flag" is taken to be about the links' shape points`},
		{text: chain("directed,dir_flag", ",1"), note: `"directed" is empty`, guessed: true},
		{text: chain("reverse_cost", "1", ""), note: "are left open: 1 of them"},
		{text: chain("direction", "1", "0"), note: `"1" as forward, "0" as both`},
		{text: chain("oneway", "T", "F"), note: `"T" as forward, "F" as both`},
		{text: chain("is_bidirectional", "0"), opts: network.Options{Reading: 1}, note: "this run may be wrong", guessed: true},
	} {
		n, err := network.Read("net", strings.NewReader(c.text), c.opts)
		if err != nil {
			t.Fatal(err)
		}
		if !strings.Contains(strings.Join(n.Notes, "\n"), c.note) || n.DirectionGuessed != c.guessed {
			t.Errorf("%q has the notes %q, and guessed is %v; want %s and %v", c.text, n.Notes, n.DirectionGuessed, c.note, c.guessed)
		}
	}
}

// A study keeps its runs only if its configuration stays the same.
func TestTheRulesAreNamedOnlyWhereTheyMatter(t *testing.T) {
	for text, want := range map[string]int{
		clean:                                   0,
		chain("oneway", "yes", "no"):            0,
		chain("dir_flag,directed", "1,1"):       0,
		chain("is_bidirectional", "1", "1"):     0,
		chain("is_bidirectional", "1", "0"):     2,
		chain("oneway,reverse_cost", "false,3"): 2,
	} {
		if n, err := network.Read("net", strings.NewReader(text), network.Options{}); err != nil || n.Reading != want {
			t.Errorf("%q: got %+v, %v; want the reading %d", text, n, err, want)
		}
	}
}
