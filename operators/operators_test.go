package operators_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"strconv"
	"strings"
	"testing"

	"github.com/vicinity-evo/vicinity/operators"
)

func ints(genes ...int32) operators.Genome { return operators.Genome{Ints: genes} }

// wantError fails unless err contains want, or is nil if want is empty.
func wantError(t *testing.T, err error, want string) {
	t.Helper()
	if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
		t.Errorf("got error %v, want %q", err, want)
	}
}

// Stored seeds mean the same runs only while these numbers stay.
func TestStreamsAreFixed(t *testing.T) {
	if got, want := [2]uint64{operators.NewRand(1).Uint64(), operators.NewRand(1, 2, 3, 4).Uint64()}, [2]uint64{9312513472024004994, 16857765623576677402}; got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestNearbyKeysGiveDifferentStreams(t *testing.T) {
	seen := make(map[uint64]bool)
	for key := range uint64(1 << 16) {
		seen[operators.NewRand(key&15, key>>4&15, key>>8&15, key>>12).Uint64()] = true
	}
	if len(seen) != 1<<16 {
		t.Errorf("%d streams for %d keys", len(seen), 1<<16)
	}
}

func TestCheckGenome(t *testing.T) {
	odd := func(g operators.Genome) error {
		if g.Len()%2 == 1 {
			return errors.New("odd")
		}
		return nil
	}
	for _, c := range []struct {
		p    operators.Problem
		g    operators.Genome
		want string
	}{
		{operators.Problem{Encoding: operators.Permutation, Length: 3}, ints(2, 0, 1), ""},
		{operators.Problem{Encoding: operators.Permutation, Length: 3}, ints(0, 1), "2 genes, not 3"},
		{operators.Problem{Encoding: operators.Permutation}, ints(0, 1, 1), "gene 2 is 1"},
		{operators.Problem{Encoding: operators.Permutation}, ints(0, 2), "gene 1 is 2"},
		{operators.Problem{Encoding: operators.Bits}, ints(0, -1), "not 0 or 1"},
		{operators.Problem{Encoding: operators.Reals}, ints(0), "wrong type"},
		{operators.Problem{Encoding: operators.Reals}, operators.Genome{Reals: []float64{math.NaN()}}, "NaN"},
		{operators.Problem{Encoding: "own", Valid: odd}, ints(7), "odd"},
	} {
		wantError(t, c.p.CheckGenome(c.g), c.want)
	}
}

func TestCheckScore(t *testing.T) {
	p := operators.Problem{Objectives: []string{"cost"}}
	for want, s := range map[string]operators.Score{
		"":                    operators.Cost(-3),
		"no point":            nil,
		"2 objectives, not 1": operators.Cost(1, 2),
		`"cost" is NaN`:       operators.Cost(math.NaN()),
		`"cost" is +Inf`:      operators.Cost(math.Inf(1)),
		"violation is NaN":    {{Objectives: []float64{1}, Violation: math.NaN()}},
	} {
		wantError(t, p.CheckScore(s), want)
	}
}

func TestFits(t *testing.T) {
	role := operators.Role{Kind: operators.KindCrossover, Parents: 3}
	p := operators.Problem{Name: "knapsack", Encoding: operators.Bits}
	for want, spec := range map[string]operators.Spec{
		"":                       {Kind: operators.KindCrossover},
		"of kind mutation":       {Kind: operators.KindMutation},
		"is for route problems":  {Kind: operators.KindCrossover, Problem: "route"},
		"works on reals genomes": {Kind: operators.KindCrossover, Encodings: []operators.Encoding{operators.Reals}},
		"takes 2 parents, not 3": {Kind: operators.KindCrossover, Parents: 2},
	} {
		wantError(t, spec.Fits(role, p), want)
	}
}

func TestComplete(t *testing.T) {
	spec := operators.Spec{Params: []operators.Param{{Name: "k", Default: 2, Min: 1, Max: 5, Integer: true}, {Name: "free"}}}
	got, err := spec.Complete(operators.Params{"free": -7.5})
	if want := (operators.Params{"k": 2, "free": -7.5}); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, %v; want %v", got, err, want)
	}
	for want, given := range map[string]operators.Params{
		"from 1 to 5": {"k": 6}, "whole number": {"k": 1.5}, "finite": {"k": math.NaN()}, `no parameter "j"`: {"j": 1},
	} {
		_, err := spec.Complete(given)
		wantError(t, err, want)
	}
}

func TestSession(t *testing.T) {
	parses := 0
	parse := func(p operators.Problem) (int32, error) {
		parses++
		n, err := strconv.Atoi(string(p.Data))
		return int32(n), err
	}
	set := operators.Set{
		operators.Define(operators.Spec{Name: "add"}, func(p operators.Problem, _ operators.Params) (operators.Mutation, error) {
			step, err := operators.Parsed(p, parse)
			return func(g operators.Genome, _ *rand.Rand) operators.Genome { return ints(g.Ints[0] + step) }, err
		}),
		operators.Define(operators.Spec{Name: "noise"}, func(p operators.Problem, _ operators.Params) (operators.Fitness, error) {
			_, err := operators.Parsed(p, parse)
			return func(_ operators.Genome, rng *rand.Rand) (operators.Score, error) {
				return operators.Cost(rng.Float64()), nil
			}, err
		}),
	}
	s, err := set.Open(t.Context(), operators.Problem{Data: []byte("10")}, []operators.Choice{{Name: "add"}, {Name: "noise"}})
	if err != nil || parses != 1 {
		t.Fatalf("the problem was parsed %d times; %v", parses, err)
	}

	call := operators.Call{Parents: []operators.Genome{ints(1)}, Seed: 5, Score: true}
	replies, err := s.Do(t.Context(), []operators.Call{
		{Parents: []operators.Genome{ints()}},
		call,
		{Operator: 1, Parents: []operators.Genome{ints(11)}, Seed: call.ScoreSeed(0)},
	})
	if err != nil {
		t.Fatal(err)
	}
	wantError(t, replies[0].Err, "operators_test.go") // the place of the panic
	if want := (operators.Reply{Genomes: []operators.Genome{ints(11)}, Scores: replies[2].Scores}); !reflect.DeepEqual(replies[1], want) {
		t.Errorf("varying and scoring at once gave %v, and apart %v", replies[1], want)
	}
}

func TestTypedParameters(t *testing.T) {
	type params struct {
		MostTries int     `default:"3" min:"1" max:"9" doc:"how often"`
		Rate      float64 `min:"0"`
		Greedy    bool    `default:"true"`
	}
	var got params
	set := operators.Set{operators.InitializerOf(operators.Spec{Name: "op"}, operators.Undecoded, func(_ operators.Problem, p params, _ *rand.Rand) operators.Genome {
		got = p
		return operators.Genome{}
	})}
	apply := func(values operators.Params) error {
		_, err := operators.Apply(t.Context(), set, operators.Problem{}, operators.Choice{Name: "op", Params: values}, operators.Call{})
		return err
	}
	if err := apply(operators.Params{"rate": 0.5}); err != nil || got != (params{3, 0.5, true}) {
		t.Errorf("got %+v, %v", got, err)
	}
	wantError(t, apply(operators.Params{"most-tries": 10}), "most-tries must be from 1 to 9, not 10")
	wantError(t, apply(operators.Params{"most-tries": 1.5}), "whole number")
	wantError(t, apply(operators.Params{"rate": -1}), "rate must be from 0 up")
	wantError(t, apply(operators.Params{"greedy": 2}), "from 0 to 1")

	defer func() {
		if v, _ := recover().(string); !strings.Contains(v, "parameter Name: make it an int") {
			t.Errorf("a string parameter gives %q", v)
		}
	}()
	operators.ProblemOf(operators.Spec{}, func([]byte, struct{ Name string }) (operators.Problem, error) { return operators.Problem{}, nil })
}
