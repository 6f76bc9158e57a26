package vicinity_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"path/filepath"

	"github.com/vicinity-evo/vicinity"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/runtime"
)

// An extension states a problem and scores its genomes. The stock algorithms and operators do the rest.
func ExampleRun() {
	state := func([]byte, struct{}) (operators.Problem, error) {
		return operators.Problem{Encoding: operators.Bits, Length: 20, Objectives: []string{"ones"}, Optimum: new(0.0)}, nil
	}
	score := func(_ operators.Problem, g operators.Genome, _ struct{}, _ *rand.Rand) (operators.Score, error) {
		var n float64
		for _, bit := range g.Ints {
			n += float64(bit)
		}
		return operators.Cost(n), nil
	}
	extension := vicinity.Extension{Operators: operators.Set{
		operators.ProblemOf(operators.Spec{Name: "few-ones"}, state),
		operators.FitnessOf(operators.Spec{Name: "count-ones", Problem: "few-ones"}, operators.Undecoded, score),
	}}

	config := vicinity.Config{Problem: "few-ones", Topology: "torus:5x5", Seed: 1, Limits: runtime.Limits{Evaluations: 2000}}
	result, err := vicinity.Run(context.Background(), config, vicinity.Options{Extensions: []vicinity.Extension{extension}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Objectives, result.Solutions[0].Objectives, "gap", *result.Gap)
	// Output: [ones] [0] gap 0
}

// A study compares two algorithms over three seeds. It also leaves its tables and report.html in the folder.
func ExampleStudy() {
	dir, err := os.MkdirTemp("", "study")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)

	const study = `
problem: onemax
set: {problem.bits: 20}
topology: moore:4x4
limits: {evaluations: 300}
seeds: 3
grid:
  algorithm: [cga, random]
`
	path := filepath.Join(dir, "study.yaml")
	if err := os.WriteFile(path, []byte(study), 0o666); err != nil {
		fmt.Println(err)
		return
	}
	samples, err := vicinity.Study(context.Background(), path, vicinity.Options{Out: filepath.Join(dir, "out")})
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, s := range samples {
		fmt.Println(s.Setting, s.Measure, s.Values)
	}
	// Output:
	// cga zeros [0 0 0]
	// random zeros [3 4 5]
}
