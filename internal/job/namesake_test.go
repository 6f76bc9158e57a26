package job

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/stock"
	"github.com/vicinity-evo/vicinity/operators"
)

// The first release had no problem of this name, so a plugin of that time may have.
func TestAStockProblemGivesWay(t *testing.T) {
	theirs := stock.Extension{Operators: operators.Set{
		operators.ProblemOf(operators.Spec{Name: "tsp"}, func(input []byte, _ struct{}) (operators.Problem, error) {
			return operators.Problem{Encoding: operators.Permutation, Length: len(input), Objectives: []string{"first"}}, nil
		}),
		operators.FitnessOf(operators.Spec{Name: "first", Problem: "tsp"}, operators.Undecoded, func(_ operators.Problem, g operators.Genome, _ struct{}, _ *rand.Rand) (operators.Score, error) {
			return operators.Cost(float64(g.Ints[0])), nil
		}),
	}}
	file := config.File{Path: filepath.Join(t.TempDir(), "cities")}
	if err := os.WriteFile(file.Path, []byte("abcde"), 0o666); err != nil {
		t.Fatal(err)
	}
	for _, cfg := range []config.Config{{Input: file}, {Network: config.Network{File: file}}} {
		cfg.Problem, cfg.Limits.Generations = "tsp", 2
		j := &Job{Config: cfg}
		defer j.Close()
		for _, err := range []error{theirs.Check(), stock.Loader().Check(cfg), j.Prepare(t.Context(), Placement{Extension: theirs})} {
			if err != nil {
				t.Fatal(err)
			}
		}
		run, err := j.Run(t.Context(), Observer{})
		if r := j.Result(run); err != nil || len(r.Solutions[0].Genome.Ints) != 5 || !stock.KindOf(r).Stated || j.Config.Input != file {
			t.Errorf("got %+v, %v", r, err)
		}
	}
}
