package plugintest_test

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/model"
	"github.com/vicinity-evo/vicinity/operators/sample"
	"github.com/vicinity-evo/vicinity/plugins/plugintest"
)

// expect checks the verdict on the first of the operators against a regular expression.
func expect(t *testing.T, want string, ops ...operators.Operator) {
	t.Helper()
	got := plugintest.Check(t.Context(), operators.Set(ops), sample.All()...)[0].String()
	if !regexp.MustCompile("(?s)" + want).MatchString(got) {
		t.Errorf("got %s\nwant %s", got, want)
	}
}

var onReals = []operators.Encoding{operators.Reals}

type state struct {
	Age    int `min:"0" max:"100"`
	Trail  []float64
	Secret float64 `hidden:"true"`
}

type cell = operators.Cell[state]

func algorithm(spec operators.Spec, rule func(*cell)) operators.Operator {
	spec.Name = "rule"
	return operators.AlgorithmOf(spec, operators.Undecoded, func(_ operators.Problem, c *cell, _ struct{}, _ *rand.Rand) error {
		rule(c)
		return nil
	})
}

func TestAlgorithmFaults(t *testing.T) {
	var calls atomic.Int64
	for _, test := range []struct {
		name string
		rule func(*cell)
		want string
	}{
		{"needs a neighbour", func(c *cell) { _ = c.Neighbours[0] }, `out of range.*heard 0 of its neighbours; with --loss or a failed neighbour`},
		{"needs two", func(c *cell) { _ = c.Neighbours[min(1, len(c.Neighbours))] }, `heard 1 of its neighbours.*hears  1: `},
		{"never stops", func(c *cell) { c.Evaluate(c.Genome) }, `still asks for offspring after 100 steps`},
		{"changes a score", func(c *cell) {
			for _, n := range c.Neighbours {
				n.Score[0].Objectives[0]--
			}
		}, `it changed its input`},
		{"outgrows a field", func(c *cell) { c.State.Age += 40 }, `field "age" must be from 0 to 100, not 120\n +cell   0, at step 0 of generation 3.*state  age=80`},
		{"makes up a score", func(c *cell) { c.Score = operators.Cost(-1) }, `of its own making`},
		{"changes its genome", func(c *cell) { c.Genome.Reals[0] = 0 }, `it changed its input, .*on 4 genes`},
		{"keeps a count", func(c *cell) { c.State.Secret = float64(calls.Add(1)) }, `two answers in the field "secret"`},
		{"calls what it does not list", func(c *cell) { c.Call(operators.KindCrossover, c.Genome, c.Genome) }, `asked for a crossover`},
		{"leaves the bounds", func(c *cell) { c.Evaluate(operators.Genome{Reals: []float64{0, 0, 0, 6}}) }, `gene 3 is 6`},
		{"changes a neighbour", func(c *cell) {
			c.State.Trail = []float64{1}
			for _, n := range c.Neighbours {
				clear(n.State.Trail)
			}
		}, `changed its input in the field "trail" of neighbour 1`},
		{"draws from elsewhere", func(c *cell) {
			if c.Step == 0 {
				c.Evaluate(operators.Genome{Reals: slices.Repeat([]float64{1 / float64(calls.Add(1))}, c.Genome.Len())})
			}
		}, `two answers; .*first  holds individual 0 .*calls fitness`},
		{"holds a draft", func(c *cell) {
			if c.Step == 0 {
				c.Draft(operators.KindMutation, c.Genome)
			} else {
				c.Individual = c.Offspring[0]
			}
		}, `gave the cell a draft.*child  .* as a draft`},
	} {
		t.Run(test.name, func(t *testing.T) {
			spec := operators.Spec{Encodings: onReals, Calls: []operators.Kind{operators.KindMutation}}
			expect(t, "^FAIL .*"+test.want, algorithm(spec, test.rule))
		})
	}
}

func TestAlgorithmIsServedAsInARun(t *testing.T) {
	calls := []operators.Kind{operators.KindInitializer, operators.KindCrossover, operators.KindLocalSearch}
	expect(t, "^ok", algorithm(operators.Spec{Calls: calls, Parents: 3}, func(c *cell) {
		if slices.ContainsFunc(c.Neighbours, func(n operators.Neighbour[state]) bool { return n.State.Secret != 0 }) {
			panic("a hidden field is shown")
		}
		c.State.Secret = 1
		switch c.Step {
		case 0:
			c.Draft(operators.KindCrossover, c.Genome, c.Genome, c.Genome)
			c.Call(operators.KindInitializer)
			c.Call(operators.KindLocalSearch, c.Genome)
		case 1:
			if c.Offspring[0].Score != nil {
				panic("a draft is scored")
			}
			c.Individual = c.Offspring[1]
		}
	}))

	spec := operators.Spec{Encodings: []operators.Encoding{"path"}, Problem: "route", Calls: calls, Parents: 3}
	expect(t, "no sample suits it.*no crossover of 3 parents", algorithm(spec, func(*cell) {}))
}

func TestSelection(t *testing.T) {
	var calls atomic.Int64
	// A fault is a selection of the cell's own that fails on some pools.
	failsIf := func(faulty func([]operators.Individual) bool) func(operators.Pool) int {
		return func(p operators.Pool) int {
			if faulty(p.Individuals) {
				return -1
			}
			return p.Own
		}
	}
	for _, test := range []struct {
		name   string
		choose func(operators.Pool) int
		want   string
	}{
		{"sound", func(p operators.Pool) int { return p.Own }, `^ok`},
		{"needs two", func(operators.Pool) int { return 1 }, `selected number 1, not one from 0 to 0\n +pool   of 1`},
		{"ties", failsIf(func(m []operators.Individual) bool { return len(m) > 2 && m[0].Score.Compare(m[1].Score) == 0 }), `^FAIL.*pool   of 3`},
		{"infeasible", failsIf(func(m []operators.Individual) bool { return m[0].Score[0].Violation > 0 }), `^FAIL.*with a violation`},
		{"negative", failsIf(func(m []operators.Individual) bool { return m[0].Score[0].Objectives[0] < 0 }), `^FAIL.*scoring \[-1\]`},
		{"objectives", failsIf(func(m []operators.Individual) bool { return len(m[0].Score[0].Objectives) > 1 }), `^FAIL.*with two objectives`},
		{"keeps a count", func(p operators.Pool) int { return int(calls.Add(1)/7) % len(p.Individuals) }, `two answers`},
		{"sorts the pool", func(p operators.Pool) int {
			slices.SortFunc(p.Individuals, func(a, b operators.Individual) int { return a.Score.Compare(b.Score) })
			return 0
		}, `changed its input`},
	} {
		t.Run(test.name, func(t *testing.T) {
			selection := func(p operators.Pool, _ *rand.Rand) []int { return slices.Repeat([]int{test.choose(p)}, p.Count) }
			expect(t, test.want, operators.Plain(operators.Spec{Name: "choice", Encodings: onReals}, operators.Selection(selection)))
		})
	}
	one := func(operators.Pool, *rand.Rand) []int { return []int{0} }
	expect(t, "selected 1 parents, not 2", operators.Plain(operators.Spec{Name: "one"}, operators.Selection(one)))
}

func TestProblem(t *testing.T) {
	problem := func(optimum *float64, front ...[]float64) operators.Operator {
		p := operators.Problem{Encoding: operators.Reals, Length: 3, Min: 0, Max: 1, Objectives: []string{"a"}, Optimum: optimum, Front: front}
		if front != nil {
			p.Objectives = []string{"a", "b"}
		}
		return operators.Plain(operators.Spec{Name: "own"}, operators.Statement(func() (operators.Problem, error) { return p, nil }))
	}
	fitness := func(f func(x []float64) operators.Point) operators.Operator {
		score := func(g operators.Genome, _ *rand.Rand) (operators.Score, error) {
			return operators.Score{f(g.Reals)}, nil
		}
		return operators.Plain(operators.Spec{Name: "score", Problem: "own"}, operators.Fitness(score))
	}
	sum := fitness(func(x []float64) operators.Point { return operators.Point{Objectives: []float64{x[0] + x[1] + x[2]}} })
	limited := fitness(func(x []float64) operators.Point {
		return operators.Point{Objectives: x[:1], Violation: max(0.5-x[0], 0)}
	})
	line := fitness(func(x []float64) operators.Point {
		return operators.Point{Objectives: []float64{x[0], 1 - x[0] + x[1]}}
	})

	expect(t, `^ok    own \(problem\): it has no fitness of its own`, problem(nil))
	expect(t, `^ok    own \(problem\)$`, problem(new(0.0)), sum)
	expect(t, `^FAIL.*beats its optimum of 0.01.*input  \[`, problem(new(0.01)), sum)
	expect(t, `^ok`, problem(new(0.5)), limited)
	expect(t, `^ok`, problem(nil, []float64{0, 1}, []float64{0.5, 0.5}), line)
	expect(t, `^FAIL.*dominates the point \[0.8 0.8\] of its front`, problem(nil, []float64{0, 1}, []float64{0.8, 0.8}), line)
}

// No random solution comes near the false optimum, so only a climb in the right direction beats it.
func TestProblemThatMaximises(t *testing.T) {
	problem := operators.ProblemOf(operators.Spec{Name: "own"}, func([]byte, struct{}) (operators.Problem, error) {
		return operators.Problem{Encoding: operators.Bits, Length: 40, Objectives: []string{"ones"}, Maximize: []string{"ones"}, Optimum: new(35.0)}, nil
	})
	ones := func(_ operators.Problem, g operators.Genome, _ struct{}, _ *rand.Rand) (operators.Score, error) {
		var sum float64
		for _, bit := range g.Ints {
			sum += float64(bit)
		}
		return operators.Cost(sum), nil
	}
	expect(t, `^FAIL.*beats its optimum of 35`, problem, operators.FitnessOf(operators.Spec{Name: "ones", Problem: "own"}, operators.Undecoded, ones))
}

func TestModelFaults(t *testing.T) {
	type site = model.Cell[state]
	look := func(f func(*site)) []model.Rule[state, struct{}] {
		return []model.Rule[state, struct{}]{model.Look(func(c *site, _ struct{}, _ *rand.Rand) { f(c) })}
	}
	idle := look(func(*site) {})
	var calls atomic.Int64
	for want, m := range map[string]model.Model[state, struct{}]{
		`^ok`: {Rules: look(func(c *site) { slices.Reverse(c.Neighbours) })},
		`out of range.*heard 0 of its neighbours`:                          {Rules: look(func(c *site) { _ = c.Neighbours[0] })},
		`changed a neighbour, which has no effect`:                         {Rules: look(func(c *site) { c.Neighbours[0].Age++ })},
		`its look \(rule 1\) left a wrong state.*not 120.*in generation 3`: {Rules: look(func(c *site) { c.State.Age += 40 })},
		`two answers`:                           {Rules: look(func(c *site) { c.State.Secret = float64(calls.Add(1)) })},
		`derived a second time.*age=1.*age=2`:   {Rules: idle, Fresh: func(c *site, _ struct{}) { c.State.Age++ }},
		`its first state has 1 cells, not 2500`: {Rules: idle, First: func(w *model.World[state], _ struct{}, _ *rand.Rand) { w.Cells = w.Cells[:1] }},
		`a measure is named "generation"`:       {Rules: idle, Measures: []model.Measure[state]{{Name: "generation"}}},
		`it has no rule`:                        {},
	} {
		m.Name = "model"
		expect(t, want, m.Operator())
	}
}
