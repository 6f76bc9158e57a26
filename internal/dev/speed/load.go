//go:build linux

package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/vicinity-evo/vicinity/operators"
)

// A layout holds, for a format, what comes first, each node, what comes between, each arc and what comes last.
type layout struct{ format, head, node, middle, arc, tail string }

var layouts = []layout{
	{format: "CSV, with numbers for nodes", head: "from,to,cost,capacity\n", arc: "%d,%d,%.2f,%d\n"},
	{format: "CSV, with names", head: "from,to,cost,capacity\n", arc: "Town %d,Town %d,%.2f,%d\n"},
	{format: "DIMACS", head: "p min %d %d\n", arc: "a %[1]d %[2]d 0 %[4]d %.2[3]f\n"},
	{format: "TNTP", head: "<NUMBER OF NODES> %d\n<NUMBER OF LINKS> %d\n", arc: "\t%[1]d\t%[2]d\t%[4]d\t%.2[3]f\t1\t0.15\t4\t0\t0\t1\t;\n"},
	{"GML", "graph [ directed 1\n", "node [ id %d ]\n", "", "edge [ source %d target %d cost %.2f capacity %d ]\n", "]\n"},
	{
		"node-link JSON", `{"directed": true, "nodes": [{"id": 0}`, `, {"id": %d}`, `], "links": [{"source": 0, "target": 1}`,
		`, {"source": %d, "target": %d, "cost": %.2f, "capacity": %d}`, "]}",
	},
	{
		"GraphML", `<graphml><key id="c" attr.name="cost"/><key id="d" attr.name="capacity"/><graph edgedefault="directed">`, "<node id=\"%d\"/>\n", "",
		"<edge source=\"%d\" target=\"%d\"><data key=\"c\">%.2f</data><data key=\"d\">%d</data></edge>\n", "</graph></graphml>",
	},
}

// load runs vicinity inspect on random networks.
func (b *bench) load(ctx context.Context) error {
	const arcs = 1_000_000
	path := filepath.Join(b.temp, "network")
	for _, l := range layouts {
		if err := os.WriteFile(path, l.network(arcs), 0o666); err != nil {
			return err
		}
		var peak float64
		times, err := race(b.repeats, func() (time.Duration, string, error) {
			e, err := b.vicinity(ctx, "inspect", path)
			peak = max(peak, e.Peak)
			return e.Took, "", err
		})
		if err != nil {
			return err
		}
		b.add([]string{"a million arcs as", "time", "peak memory"}, l.format, figure(times[0].Seconds(), "s"), figure(peak, "MB"))
	}
	return nil
}

// network returns a file that has four arcs for each node.
func (l layout) network(arcs int) []byte {
	rng, nodes := operators.NewRand(1), arcs/4
	text := fmt.Appendf(nil, l.head, []any{nodes, arcs}[:strings.Count(l.head, "%")]...)
	for node := 1; node <= nodes && l.node != ""; node++ {
		text = fmt.Appendf(text, l.node, node)
	}
	text = append(text, l.middle...)
	for arc := range arcs {
		text = fmt.Appendf(text, l.arc, 1+arc/4, 1+rng.IntN(nodes), 100*rng.Float64(), rng.IntN(1000))
	}
	return append(text, l.tail...)
}
