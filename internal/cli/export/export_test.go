package export

import (
	"bytes"
	"encoding/json"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/operators/network"
)

func TestExportsAreReadBack(t *testing.T) {
	testenv.Property(func(t *rapid.T) {
		name := rapid.StringMatching(`([a-zé#"<&]([a-z ,;"'<>&\n]{0,4}[a-z">])?|-[1-9])`)
		names := rapid.SliceOfNDistinct(name, 2, 6, rapid.ID).Draw(t, "names")
		net, total := &network.Network{Degrees: true}, float64(rapid.IntRange(0, 1e9).Draw(t, "total"))/1000
		var places [][2]float64
		for _, node := range names {
			at := network.Place{X: float64(rapid.IntRange(-900, 900).Draw(t, "x")) / 10, Y: float64(rapid.IntRange(-90, 90).Draw(t, "y"))}
			net.Nodes, places = append(net.Nodes, network.Node{Name: node, Label: name.Draw(t, "label"), At: &at}), append(places, [2]float64{at.X, at.Y})
		}
		r := result.Result{Problem: "route", Objectives: []string{"km"}, Solutions: []result.Solution{{Objectives: []float64{total}, Nodes: names}}}
		written := func(path string) *bytes.Buffer {
			var b bytes.Buffer
			if write, _, err := For(path, net); err != nil || write(&b, net, r) != nil {
				t.Fatal(err)
			}
			return &b
		}

		for _, path := range []string{"a.csv", "a.graphml"} {
			back, err := network.Read(path, written(path), network.Options{})
			if err != nil {
				t.Fatalf("%v in\n%s", err, written(path))
			}
			totals, _ := back.Column("total_km")
			route := []string{back.Nodes[back.Links[0].From].Name}
			for _, l := range back.Links {
				route = append(route, back.Nodes[l.To].Name)
			}
			if !slices.Equal(route, names) || totals.Values[0] != total || path == "a.graphml" && !reflect.DeepEqual(back.Nodes, net.Nodes) {
				t.Fatalf("read %q, %v and %v from\n%s", route, totals, back.Nodes, written(path))
			}
		}
		var collection struct {
			Features []struct {
				Geometry struct{ Coordinates [][2]float64 }
			}
		}
		if err := json.Unmarshal(written("a.geojson").Bytes(), &collection); err != nil || !slices.Equal(collection.Features[0].Geometry.Coordinates, places) {
			t.Fatalf("got %s, %v", written("a.geojson"), err)
		}
	})(t)
}

func TestLinesAreCutAtTheAntimeridian(t *testing.T) {
	for _, c := range []struct {
		line []position
		want string
	}{
		{[]position{{170, 40}, {-160, 70}}, `{"coordinates":[[[170,40],[180,50]],[[-180,50],[-160,70]]],"type":"MultiLineString"}`},
		{[]position{{-170, 0}, {170, 2}, {-170, 4}}, `{"coordinates":[[[-170,0],[-180,1]],[[180,1],[170,2],[180,3]],[[-180,3],[-170,4]]],"type":"MultiLineString"}`},
		{[]position{{170, 0}, {-180, 1}, {-170, 2}}, `{"coordinates":[[[170,0],[180,1]],[[-180,1],[-170,2]]],"type":"MultiLineString"}`},
		{[]position{{180, 0}, {-170, 2}}, `{"coordinates":[[-180,0],[-170,2]],"type":"LineString"}`},
		{[]position{{-80, 0}, {80, 2}}, `{"coordinates":[[-80,0],[80,2]],"type":"LineString"}`},
	} {
		if got, _ := json.Marshal(line(c.line, true)); string(got) != c.want {
			t.Errorf("%v:\n got %s\nwant %s", c.line, got, c.want)
		}
		if got := line(c.line, false); !reflect.DeepEqual(got["coordinates"], c.line) {
			t.Errorf("%v on a plane is %v", c.line, got)
		}
	}
}
