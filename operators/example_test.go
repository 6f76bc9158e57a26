package operators_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
)

// An operator is a function with a description. The tags of a struct declare its parameters.
func Example() {
	type params struct {
		Places int `default:"1" min:"0" doc:"how far the genes move"`
	}
	rotate := func(_ operators.Problem, g operators.Genome, p params, _ *rand.Rand) operators.Genome {
		cut := p.Places % g.Len()
		return operators.Genome{Ints: slices.Concat(g.Ints[cut:], g.Ints[:cut])} // a copy, since other cells may hold g
	}
	spec := operators.Spec{Name: "rotate", Doc: "moves the first genes to the end"}
	set := operators.Set{operators.MutationOf(spec, operators.Undecoded, rotate)}

	// A run makes calls like this one, to a set or to a plugin that serves it.
	problem := operators.Problem{Encoding: operators.Permutation, Length: 5}
	choice := operators.Choice{Name: "rotate", Params: operators.Params{"places": 2}}
	call := operators.Call{Parents: []operators.Genome{{Ints: []int32{0, 1, 2, 3, 4}}}}
	replies, err := operators.Apply(context.Background(), set, problem, choice, call)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(replies[0].Genomes[0].Ints)
	// Output: [2 3 4 0 1]
}

// Minimise x + y, subject to x ≥ 1 and xy = 4. A feasible point beats any that is not.
func ExampleViolation() {
	score := func(x, y float64) operators.Point {
		inequalities := []float64{1 - x}
		equalities := []float64{x*y - 4}
		return operators.Point{Objectives: []float64{x + y}, Violation: operators.Violation(inequalities, equalities, 0.25)}
	}
	feasible, infeasible := score(2, 2.0625), score(0.5, 2)
	fmt.Println(feasible.Violation, infeasible.Violation)
	fmt.Println(feasible.Compare(infeasible) < 0)
	// Output:
	// 0 3.25
	// true
}

// A selection that mates a cell with the best individual that it knows.
func ExampleSelectionOf() {
	withBest := func(_ operators.Problem, pool operators.Pool, _ struct{}, _ *rand.Rand) []int {
		best := pool.Own
		for i, other := range pool.Individuals {
			if other.Score.Compare(pool.Individuals[best].Score) < 0 {
				best = i
			}
		}
		parents := slices.Repeat([]int{best}, pool.Count)
		parents[0] = pool.Own
		return parents
	}
	set := operators.Set{operators.SelectionOf(operators.Spec{Name: "with-best"}, operators.Undecoded, withBest)}

	pool := operators.Pool{
		Individuals: []operators.Individual{{Score: operators.Cost(7)}, {Score: operators.Cost(9)}, {Score: operators.Cost(3)}},
		Own:         1,
		Count:       2,
	}
	replies, err := operators.Apply(context.Background(), set, operators.Problem{}, operators.Choice{Name: "with-best"}, operators.Call{Pool: &pool})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(replies[0].Selected)
	// Output: [1 2]
}
