package study

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"

	"github.com/vicinity-evo/vicinity/internal/disk"
	"github.com/vicinity-evo/vicinity/internal/folder"
	"github.com/vicinity-evo/vicinity/internal/table"
)

const iohDir = "ioh"

// An iohIndex describes the runs of one algorithm on one function, as IOHexperimenter has since
// version 0.3.3.
type iohIndex struct {
	Version              string              `json:"version"`
	Suite                string              `json:"suite"`
	FunctionID           int                 `json:"function_id"`
	FunctionName         string              `json:"function_name"`
	Maximization         bool                `json:"maximization"`
	Algorithm            map[string]string   `json:"algorithm"`
	ExperimentAttributes []map[string]string `json:"experiment_attributes"`
	Attributes           []string            `json:"attributes"`
	Scenarios            []iohScenario       `json:"scenarios"`
}

type iohScenario struct {
	Dimension int      `json:"dimension"`
	Path      string   `json:"path"`
	Runs      []iohRun `json:"runs"`
}

type iohRun struct {
	Instance int     `json:"instance"`
	Evals    int     `json:"evals"`
	Best     iohBest `json:"best"`
}

type iohBest struct {
	Evals int       `json:"evals"`
	Y     float64   `json:"y"`
	X     []float64 `json:"x"`
}

// writeIOH writes the logs in a study's folder: a folder for each setting, with a function for each instance.
func (a *Analysis) writeIOH(dir string) error {
	// The readers take all that the folder has, so a setting that is gone must not stay.
	if err := os.RemoveAll(filepath.Join(dir, iohDir)); err != nil {
		return err
	}
	for i, c := range a.Comparisons {
		if c.byGeneration() {
			continue
		}
		for _, s := range c.Samples {
			if err := c.writeIOH(dir, i+1, s); err != nil {
				return err
			}
		}
	}
	return nil
}

func (c *Comparison) writeIOH(dir string, id int, s Sample) error {
	function := fmt.Sprintf("f%d_%s", id, slug(c.Instance))
	// Settings may differ in their genes, and IOHanalyzer compares only within a dimension.
	scenario := iohScenario{Dimension: 1, Path: fmt.Sprintf("data_%s/IOHprofiler_f%d_DIM1.dat", function, id)}
	var data []byte
	for _, o := range s.Runs {
		rows := c.iohRows(dir, o)
		data = append(data, "evaluations raw_y\n"...)
		for i, evaluations := range rows.X {
			data = fmt.Appendf(data, "%.0f %s\n", evaluations, table.Text(rows.Y[i]))
		}
		best := iohBest{
			Evals: int(rows.X[slices.Index(rows.Y, o.Value)]),
			Y:     min(o.Value, math.MaxFloat64), // JSON has no infinity
			X:     []float64{},
		}
		scenario.Runs = append(scenario.Runs, iohRun{Instance: 1, Evals: int(o.used), Best: best})
	}
	index := iohIndex{
		Version:              "0.3.5",
		Suite:                "vicinity",
		FunctionID:           id,
		FunctionName:         c.Instance,
		Maximization:         c.Maximise,
		Algorithm:            map[string]string{"name": s.Setting, "info": c.Measure},
		ExperimentAttributes: []map[string]string{},
		Attributes:           []string{"evaluations", "raw_y"},
		Scenarios:            []iohScenario{scenario},
	}
	own := filepath.Join(dir, iohDir, slug(s.Setting))
	return cmp.Or(
		disk.Write(filepath.Join(own, scenario.Path), disk.Bytes(data)),
		disk.Write(filepath.Join(own, "IOHprofiler_"+function+".json"), disk.JSON(index)),
	)
}

// iohRows returns a run's value at evaluation 1, at each improvement, and at its end.
//
// IOHinspector begins a run at each row of evaluation 1. IOHanalyzer takes a run to have had its worst
// row from the start, and cannot read two rows of the same evaluation.
func (c *Comparison) iohRows(dir string, o *Outcome) (rows Curve) {
	set := func(evaluations, value float64) {
		if last := len(rows.X) - 1; last >= 0 && rows.X[last] == evaluations {
			rows.Y[last] = value
			return
		}
		rows.add(evaluations, value)
	}
	set(1, c.firstValue(filepath.Join(dir, o.Dir)))
	for i, evaluations := range o.progress.X {
		set(evaluations, o.progress.Y[i])
	}
	set(o.used, o.Value)
	return rows
}

// firstValue returns a value that a run is sure to have had after one evaluation. Cells are scored in
// no order, so that is the worst of generation 0, if the folder shows every score of it. Otherwise it
// is the value of having no solution. A finite one lets the readers choose their own range of targets.
func (c *Comparison) firstValue(runDir string) float64 {
	if c.Maximise {
		return c.nothing()
	}
	frame, err := folder.FirstFrame(runDir)
	if err != nil || frame.Evaluations != len(frame.Values[0]) {
		return c.nothing()
	}
	worst := float32(slices.Max(frame.Values[0]))
	if math.IsNaN(float64(worst)) { // a cell is infeasible
		return c.nothing()
	}
	// The frame has rounded it, perhaps down.
	return float64(math.Nextafter32(worst, float32(math.Inf(1))))
}
