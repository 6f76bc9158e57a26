package main

import (
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
)

// BenchmarkDefaults times the whole command with its default settings, through the
// plugin and with the exact answer.
func BenchmarkDefaults(b *testing.B) {
	data, vicinity := testenv.Reference(b, "data"), testenv.Build(b, "cmd/vicinity")
	for _, c := range []struct{ name, args string }{
		{"front/chicago", "route tntp/ChicagoSketch_net.tntp --from 400 --to 900 --minimize length,time,hops"},
		{"rcsp/5", "route rcsp/rcsp5.txt"},
		{"flow/chicago", "flow tntp/ChicagoSketch_net.tntp --from 400 --to 900 --cost time"},
		{"flow/netgen", "flow dimacs/netgen_8_08a.min"},
		{"design/10", "design design/oladele-10-links.csv --nodes design/oladele-10-nodes.csv"},
		{"design/21", "design design/oladele-21-links.csv --nodes design/oladele-21-nodes.csv"},
		{"design/germany50", "design sndlib/germany50.txt"},
	} {
		b.Run(c.name, func(b *testing.B) {
			for seed := 1; b.Loop(); seed++ {
				cmd := exec.CommandContext(b.Context(), vicinity, append(strings.Fields(c.args), "--seed="+strconv.Itoa(seed))...)
				cmd.Dir = data
				if out, err := cmd.CombinedOutput(); err != nil {
					b.Fatalf("%v\n%s", err, out)
				}
			}
		})
	}
}
