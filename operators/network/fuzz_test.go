package network_test

import (
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/vicinity-evo/vicinity/operators/network"
)

// check fails if an error does not name the file or a flag, or if a network is not whole.
func check(t *testing.T, name string, n *network.Network, err error) {
	if err != nil {
		if !strings.HasPrefix(err.Error(), name) && !strings.HasPrefix(err.Error(), "--") {
			t.Fatalf("the error %q does not begin with the file's name", err)
		}
		return
	}
	if len(n.Index()) != len(n.Nodes) {
		t.Fatalf("two nodes have one name: %v", n.Nodes)
	}
	for _, l := range n.Links {
		if min(l.From, l.To) < 0 || max(l.From, l.To) >= len(n.Nodes) {
			t.Fatalf("link %v among %d nodes", l, len(n.Nodes))
		}
	}
	for _, c := range n.Columns {
		if len(c.Values) != len(n.Links) {
			t.Fatalf("%d values for %d links", len(c.Values), len(n.Links))
		}
	}
}

// fuzz reads in one format, starting from the examples of it. The empty format is any.
func fuzz(f *testing.F, format string) {
	texts := slices.Concat(slices.Sorted(maps.Keys(problems)), slices.Sorted(maps.Values(sameAsClean)))
	for _, file := range slices.Concat(files, bareFiles, attributedFiles, directedFiles, gappedFiles) {
		texts = append(texts, file.text)
	}
	for _, text := range slices.DeleteFunc(texts, func(text string) bool { return len(text) > 2000 }) {
		if n, err := network.Read("net", strings.NewReader(text), network.Options{}); format == "" || err == nil && n.Format == format {
			f.Add(text, false)
		}
	}
	f.Fuzz(func(t *testing.T, text string, estimate bool) {
		n, err := network.Read("net", strings.NewReader(text), network.Options{Format: format, Unplaced: map[bool]string{true: "estimate"}[estimate]})
		check(t, "net", n, err)
	})
}

func FuzzAnyFormat(f *testing.F) { fuzz(f, "") }
func FuzzCSV(f *testing.F)       { fuzz(f, "csv") }
func FuzzList(f *testing.F)      { fuzz(f, "list") }
func FuzzMatrix(f *testing.F)    { fuzz(f, "matrix") }
func FuzzTNTP(f *testing.F)      { fuzz(f, "tntp") }
func FuzzDIMACS(f *testing.F)    { fuzz(f, "dimacs") }
func FuzzRCSP(f *testing.F)      { fuzz(f, "rcsp") }
func FuzzSNDlib(f *testing.F)    { fuzz(f, "sndlib") }
func FuzzSNDlibXML(f *testing.F) { fuzz(f, "sndlib-xml") }
func FuzzGraphML(f *testing.F)   { fuzz(f, "graphml") }
func FuzzGML(f *testing.F)       { fuzz(f, "gml") }
func FuzzJSON(f *testing.F)      { fuzz(f, "json") }
func FuzzGeoJSON(f *testing.F)   { fuzz(f, "geojson") }

func FuzzNodesAndDemands(f *testing.F) {
	for _, file := range nodeFiles {
		f.Add(file.text)
	}
	for text := range demandFiles {
		f.Add(text)
	}
	path := saved(f, "")
	f.Fuzz(func(t *testing.T, text string) {
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
		n := twoNodes()
		check(t, path, n, n.ReadNodes(path, network.Options{}))
		list, err := network.ReadDemands(path, network.Options{})
		check(t, path, list, err)
	})
}
