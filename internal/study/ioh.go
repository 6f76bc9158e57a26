package study

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"

	"github.com/vicinity-evo/vicinity/internal/folder"
	"github.com/vicinity-evo/vicinity/internal/stock"
	"github.com/vicinity-evo/vicinity/internal/system/disk"
	"github.com/vicinity-evo/vicinity/internal/text/table"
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

// An iohFunction is how the readers know an instance.
type iohFunction struct {
	suite, name         string
	id                  int
	instance, dimension int
	offset              float64 // that is taken from each value
}

// iohFunctions returns that of each comparison. A function of a suite has its own numbers there, and its values are
// distances from its optimum. Any other instance is a function of its own.
func (a *Analysis) iohFunctions() []iohFunction {
	functions := make([]iohFunction, len(a.Comparisons))
	first := 1
	for i, c := range a.Comparisons {
		if m, ok := stock.SuiteMember(c.config); ok && len(c.Exact) > 0 {
			functions[i] = iohFunction{m.Suite, m.Name, m.Function, m.Instance, m.Dimensions, c.Exact[0][0]}
			first = 101 // beyond the suite's
		}
	}
	for i, c := range a.Comparisons {
		if functions[i].id == 0 {
			// Settings may differ in their genes, and IOHanalyzer compares only within a dimension.
			functions[i] = iohFunction{suite: "vicinity", name: c.Instance, id: first + i, instance: 1, dimension: 1}
		}
	}
	return functions
}

// writeIOH writes the logs in a study's folder, with a folder for each setting.
func (a *Analysis) writeIOH(dir string) error {
	// The readers take all that the folder has, so a setting that is gone must not stay.
	if err := os.RemoveAll(filepath.Join(dir, iohDir)); err != nil {
		return err
	}
	functions := a.iohFunctions()
	for k, setting := range a.Settings {
		log := iohLog{indexes: make(map[string]*iohIndex), data: make(map[string][]byte)}
		for i, c := range a.Comparisons {
			if !c.byGeneration() {
				log.add(dir, functions[i], c, c.Samples[k])
			}
		}
		if err := log.write(filepath.Join(dir, iohDir, slug(setting))); err != nil {
			return err
		}
	}
	return nil
}

// An iohLog is the files of one setting, by their paths.
type iohLog struct {
	indexes map[string]*iohIndex
	data    map[string][]byte
}

func (l iohLog) add(dir string, f iohFunction, c *Comparison, s Sample) {
	scenario := l.scenario(f, c, s)
	data := l.data[scenario.Path]
	for _, o := range s.Runs {
		rows := c.iohRows(dir, o)
		data = append(data, "evaluations raw_y\n"...)
		for i, evaluations := range rows.X {
			data = fmt.Appendf(data, "%.0f %s\n", evaluations, table.Text(rows.Y[i]-f.offset))
		}
		best := iohBest{
			Evals: int(rows.X[slices.Index(rows.Y, o.Value)]),
			Y:     max(min(o.Value-f.offset, math.MaxFloat64), -math.MaxFloat64), // JSON has no infinity
			X:     []float64{},
		}
		scenario.Runs = append(scenario.Runs, iohRun{Instance: f.instance, Evals: int(o.used), Best: best})
	}
	l.data[scenario.Path] = data
}

// scenario returns that of a function in its dimension, which it adds if that is new.
func (l iohLog) scenario(f iohFunction, c *Comparison, s Sample) *iohScenario {
	function := fmt.Sprintf("f%d_%s", f.id, slug(f.name))
	path := "IOHprofiler_" + function + ".json"
	if l.indexes[path] == nil {
		l.indexes[path] = &iohIndex{
			Version:              "0.3.5",
			Suite:                f.suite,
			FunctionID:           f.id,
			FunctionName:         f.name,
			Maximization:         c.Maximise,
			Algorithm:            map[string]string{"name": s.Setting, "info": c.Measure},
			ExperimentAttributes: []map[string]string{},
			Attributes:           []string{"evaluations", "raw_y"},
		}
	}
	index := l.indexes[path]
	at := slices.IndexFunc(index.Scenarios, func(s iohScenario) bool { return s.Dimension == f.dimension })
	if at < 0 {
		at = len(index.Scenarios)
		dataPath := fmt.Sprintf("data_%s/IOHprofiler_f%d_DIM%d.dat", function, f.id, f.dimension)
		index.Scenarios = append(index.Scenarios, iohScenario{Dimension: f.dimension, Path: dataPath})
	}
	return &index.Scenarios[at]
}

func (l iohLog) write(dir string) (err error) {
	for path, data := range l.data {
		err = cmp.Or(err, disk.Write(filepath.Join(dir, path), disk.Bytes(data)))
	}
	for path, index := range l.indexes {
		err = cmp.Or(err, disk.Write(filepath.Join(dir, path), disk.JSON(index)))
	}
	return err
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
		// The estimate of a noisy run stands at the budget, which its last generation may fall short of.
		set(min(evaluations, o.used), o.progress.Y[i])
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
