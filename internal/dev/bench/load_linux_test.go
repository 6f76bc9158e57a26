package main

import (
	"bufio"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
	"github.com/vicinity-evo/vicinity/operators"
)

// layouts holds, for each format, what comes first, each node, what comes between, each arc and what comes last.
var layouts = []struct{ format, head, node, middle, arc, tail string }{
	{format: "csv", head: "from,to,cost,capacity\n", arc: "%d,%d,%.2f,%d\n"},
	{format: "csv-names", head: "from,to,cost,capacity\n", arc: "Town %d,Town %d,%.2f,%d\n"},
	{format: "dimacs", head: "p min %d %d\n", arc: "a %[1]d %[2]d 0 %[4]d %.2[3]f\n"},
	{format: "tntp", head: "<NUMBER OF NODES> %d\n<NUMBER OF LINKS> %d\n", arc: "\t%[1]d\t%[2]d\t%[4]d\t%.2[3]f\t1\t0.15\t4\t0\t0\t1\t;\n"},
	{"gml", "graph [ directed 1\n", "node [ id %d ]\n", "", "edge [ source %d target %d cost %.2f capacity %d ]\n", "]\n"},
	{
		"json", `{"directed": true, "nodes": [{"id": 0}`, `, {"id": %d}`, `], "links": [{"source": 0, "target": 1}`,
		`, {"source": %d, "target": %d, "cost": %.2f, "capacity": %d}`, "]}",
	},
	{
		"graphml", `<graphml><key id="c" attr.name="cost"/><key id="d" attr.name="capacity"/><graph edgedefault="directed">`, "<node id=\"%d\"/>\n", "",
		"<edge source=\"%d\" target=\"%d\"><data key=\"c\">%.2f</data><data key=\"d\">%d</data></edge>\n", "</graph></graphml>",
	},
}

// BenchmarkLoad runs vicinity inspect on random networks with four arcs for each node.
func BenchmarkLoad(b *testing.B) {
	command := testenv.Build(b, "cmd/vicinity")
	for _, l := range layouts {
		for _, arcs := range []int{100_000, 1_000_000, 10_000_000} {
			b.Run(fmt.Sprintf("%s/%d", l.format, arcs), func(b *testing.B) {
				path := filepath.Join(b.TempDir(), "network")
				f, err := os.Create(path)
				if err != nil {
					b.Fatal(err)
				}
				w, rng, nodes := bufio.NewWriter(f), operators.NewRand(1), arcs/4
				fmt.Fprintf(w, l.head, []any{nodes, arcs}[:strings.Count(l.head, "%")]...)
				for node := 1; node <= nodes && l.node != ""; node++ {
					fmt.Fprintf(w, l.node, node)
				}
				fmt.Fprint(w, l.middle)
				for arc := range arcs {
					fmt.Fprintf(w, l.arc, 1+arc/4, 1+rng.IntN(nodes), 100*rng.Float64(), rng.IntN(1000))
				}
				if fmt.Fprint(w, l.tail); w.Flush() != nil || f.Close() != nil {
					b.Fatal("the network could not be written")
				}

				var peak int64
				for b.Loop() {
					cmd := exec.CommandContext(b.Context(), command, "inspect", path)
					if out, err := cmd.CombinedOutput(); err != nil {
						b.Fatalf("%v\n%s", err, out)
					}
					peak = max(peak, cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)
				}
				b.ReportMetric(float64(peak)/1000, "peak-MB")
			})
		}
	}
}
