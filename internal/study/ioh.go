package study

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"path/filepath"

	"github.com/vicinity-evo/vicinity/internal/disk"
	"github.com/vicinity-evo/vicinity/internal/table"
	"github.com/vicinity-evo/vicinity/internal/takeover"
)

// An iohIndex describes the runs of one algorithm on one function, as IOHexperimenter has since
// version 0.3.3.
type iohIndex struct {
	Version      string            `json:"version"`
	Suite        string            `json:"suite"`
	FunctionID   int               `json:"function_id"`
	FunctionName string            `json:"function_name"`
	Maximization bool              `json:"maximization"`
	Algorithm    map[string]string `json:"algorithm"`
	Attributes   []string          `json:"attributes"`
	Scenarios    []iohScenario     `json:"scenarios"`
}

type iohScenario struct {
	Dimension int      `json:"dimension"`
	Path      string   `json:"path"`
	Runs      []iohRun `json:"runs"`
}

type iohRun struct {
	Instance int     `json:"instance"`
	Evals    float64 `json:"evals"`
	Best     iohBest `json:"best"`
}

type iohBest struct {
	Evals float64   `json:"evals"`
	Y     float64   `json:"y"`
	X     []float64 `json:"x"`
}

// writeIOH writes a folder for each setting, with a function for each instance. The format has no
// infinity, so a run that found nothing has the largest finite number.
func (a *Analysis) writeIOH(dir string) error {
	// IOHanalyzer takes all that the folder has, so a setting that is gone must not stay.
	if err := os.RemoveAll(dir); err != nil {
		return err
	}
	for i, c := range a.Comparisons {
		if c.Problem == takeover.Name {
			continue
		}
		function := fmt.Sprintf("f%d_%s", i+1, slug(c.Instance))
		for _, s := range c.Samples {
			// Settings may differ in their genes, and IOHanalyzer compares only within a dimension.
			scenario := iohScenario{Dimension: 1, Path: fmt.Sprintf("data_%s/IOHprofiler_f%d_DIM1.dat", function, i+1)}
			var data []byte
			for _, o := range s.Runs {
				data = append(data, "evaluations raw_y\n"...)
				best := iohBest{o.used, min(o.Value, math.MaxFloat64), []float64{}}
				for k, x := range o.progress.X {
					data, best.Evals = fmt.Appendf(data, "%.0f %s\n", x, table.Text(o.progress.Y[k])), x
				}
				if len(o.progress.X) == 0 || best.Evals < o.used {
					data = fmt.Appendf(data, "%.0f %s\n", o.used, table.Text(best.Y))
				}
				scenario.Runs = append(scenario.Runs, iohRun{1, o.used, best})
			}
			index := iohIndex{
				"0.3.5", "vicinity", i + 1, c.Instance, c.Maximise, map[string]string{"name": s.Setting, "info": c.Measure},
				[]string{"evaluations", "raw_y"}, []iohScenario{scenario},
			}
			own := filepath.Join(dir, slug(s.Setting))
			if err := cmp.Or(disk.Write(filepath.Join(own, scenario.Path), disk.Bytes(data)),
				disk.Write(filepath.Join(own, "IOHprofiler_"+function+".json"), disk.JSON(index))); err != nil {
				return err
			}
		}
	}
	return nil
}
