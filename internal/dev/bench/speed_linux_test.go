package main

import (
	"os/exec"
	"strconv"
	"syscall"
	"testing"

	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
)

// BenchmarkChicago times the whole command, from start to exit. The kernel
// reports the peak memory of the larger of the command and its plugin, so the
// two together take at most twice that.
func BenchmarkChicago(b *testing.B) {
	network := testenv.Reference(b, "data/tntp/ChicagoSketch_net.tntp")
	vicinity := testenv.Build(b, "cmd/vicinity")
	for _, preset := range []string{"tuned", "paper"} {
		for _, inProcess := range []string{"false", "true"} {
			b.Run(preset+"/in-process="+inProcess, func(b *testing.B) {
				var peakKB float64
				for seed := 1; b.Loop(); seed++ {
					cmd := exec.CommandContext(b.Context(), vicinity, "route", network, "--from=400", "--to=900", "--minimize=length",
						"--evaluations="+strconv.Itoa(evaluations), "--seed="+strconv.Itoa(seed), "--preset="+preset, "--in-process="+inProcess)
					if out, err := cmd.CombinedOutput(); err != nil {
						b.Fatalf("%v\n%s", err, out)
					}
					peakKB = max(peakKB, float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss))
				}
				b.ReportMetric(peakKB*1024/1e6, "peak-MB/process")
			})
		}
	}
}
