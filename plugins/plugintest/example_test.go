package plugintest_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/sample"
	"github.com/vicinity-evo/vicinity/plugins/plugintest"
)

// Of two mutations, one forgets to copy the genome that it is given.
func ExampleCheck() {
	careful := func(_ operators.Problem, g operators.Genome, _ struct{}, _ *rand.Rand) operators.Genome {
		child := g.Clone()
		slices.Reverse(child.Ints)
		return child
	}
	careless := func(_ operators.Problem, g operators.Genome, _ struct{}, _ *rand.Rand) operators.Genome {
		slices.Reverse(g.Ints)
		return g
	}
	onPermutations := []operators.Encoding{operators.Permutation}
	set := operators.Set{
		operators.MutationOf(operators.Spec{Name: "careful", Encodings: onPermutations}, operators.Undecoded, careful),
		operators.MutationOf(operators.Spec{Name: "careless", Encodings: onPermutations}, operators.Undecoded, careless),
	}

	for _, verdict := range plugintest.Check(context.Background(), set, sample.All()...) {
		outcome := "ok"
		if verdict.Err != nil {
			outcome, _, _ = strings.Cut(verdict.Err.Error(), "\n") // the other lines give an input that shows it
		}
		fmt.Printf("%s: %s\n", verdict.Operator.Name, outcome)
	}
	// Output:
	// careful: ok
	// careless: it changed its input, which other cells may hold; change a copy
}
