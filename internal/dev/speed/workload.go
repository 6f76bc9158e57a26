//go:build linux

package main

import (
	"math"
	"math/rand/v2"
	"time"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/agents/maga"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/runtime"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// Every genome is 100 reals. The variation is the cheapest that is usual, so that it hides none of the runtime's cost.
const (
	genes = 100
	bound = 5.12
)

var problem = operators.Problem{Name: "workload", Encoding: operators.Reals, Length: genes, Min: -bound, Max: bound, Objectives: []string{"height"}}

func gene(rng *rand.Rand) float64 { return bound * (2*rng.Float64() - 1) }

func random(rng *rand.Rand) operators.Genome {
	g := operators.Genome{Reals: make([]float64, genes)}
	for i := range g.Reals {
		g.Reals[i] = gene(rng)
	}
	return g
}

func onePoint(parents []operators.Genome, rng *rand.Rand) operators.Genome {
	child, cut := parents[0].Clone(), rng.IntN(genes)
	copy(child.Reals[cut:], parents[1].Reals[cut:])
	return child
}

func redraw(g operators.Genome, rng *rand.Rand) operators.Genome {
	g = g.Clone()
	g.Reals[rng.IntN(genes)] = gene(rng)
	return g
}

func redraws(g operators.Genome, rng *rand.Rand) []operators.Genome {
	return []operators.Genome{redraw(g, rng)}
}

func rastrigin(g operators.Genome, _ *rand.Rand) (operators.Score, error) {
	var sum float64
	for _, x := range g.Reals {
		sum += 10 + x*x - 10*math.Cos(2*math.Pi*x)
	}
	return operators.Cost(sum), nil
}

// sphere adds up the squares of so many genes, going round the genome, and then waits.
// Inlined where it is timed, it would lose the additions whose sum is not used.
//
//go:noinline
func sphere(terms int, wait time.Duration) operators.Fitness {
	return func(g operators.Genome, _ *rand.Rand) (operators.Score, error) {
		var sum float64
		for left := terms; left > 0; left -= genes {
			for _, x := range g.Reals[:min(left, genes)] {
				sum += x * x
			}
		}
		time.Sleep(wait)
		return operators.Cost(sum), nil
	}
}

// termsFor returns how many make the sphere take a time on this machine.
func termsFor(d time.Duration) int {
	const probe = 1_000_000
	g, times := random(operators.NewRand()), make([]time.Duration, 301)
	for i := range times {
		began := time.Now()
		_, _ = sphere(probe, 0)(g, nil)
		times[i] = time.Since(began)
	}
	return int(probe * d.Seconds() / median(times).Seconds())
}

var sphereParams = []operators.Param{
	{Name: "terms", Doc: "how many squares are added", Default: genes, Min: 1, Max: 1e9, Integer: true},
	{Name: "wait", Doc: "the milliseconds that it then waits", Max: 1000, Integer: true},
}

func workload() operators.Set {
	spec := func(name string) operators.Spec { return operators.Spec{Name: name, Problem: problem.Name} }
	return operators.Set{
		operators.ProblemOf(operators.Spec{Name: problem.Name}, func([]byte, struct{}) (operators.Problem, error) { return problem, nil }),
		operators.Plain(spec("draw"), operators.Initializer(random)),
		operators.Plain(spec("one-point"), operators.Crossover(onePoint)),
		operators.Plain(spec("redraw"), operators.Mutation(redraw)),
		operators.Plain(spec("redraws"), operators.LocalSearch(redraws)),
		operators.Define(operators.Spec{Name: "sphere", Problem: problem.Name, Params: sphereParams}, func(_ operators.Problem, p operators.Params) (operators.Fitness, error) {
			return sphere(p.Int("terms"), time.Duration(p.Int("wait"))*time.Millisecond), nil
		}),
		operators.Plain(spec("rastrigin"), operators.Fitness(rastrigin)),
	}
}

// lattice is MAGA, tuned, on a square torus, with the sphere of so many terms.
func lattice(side, generations, terms int, provider operators.Provider) runtime.Config {
	return runtime.Config{
		Topology: topology.Torus{Width: side, Height: side}, Algorithm: maga.New(maga.Tuned()), Problem: problem,
		Operators: map[string]operators.Choice{
			agents.RoleInitializer: {Name: "draw"}, agents.RoleCompetition: {Name: "one-point"}, agents.RoleCrossover: {Name: "one-point"},
			agents.RoleMutation: {Name: "redraw"}, agents.RoleLocalSearch: {Name: "redraws"},
			agents.RoleFitness: {Name: "sphere", Params: operators.Params{"terms": float64(terms)}},
		},
		Providers: []operators.Provider{provider}, Seed: 1, Limits: runtime.Limits{Generations: generations},
	}
}

// simpleGA is what the peers run, in its cellular form: binary tournaments, one-point crossover at a rate
// of 0.9, one gene drawn anew, and one evaluation for each individual and generation.
func simpleGA(generations int, provider operators.Provider) runtime.Config {
	cfg := lattice(32, generations, 1, provider)
	tournament := func(_ *agents.Cell, pool []agents.Agent) agents.Draw {
		return agents.Tournament(len(pool), func(i, j int) int { return pool[i].Score[0].Compare(pool[j].Score[0]) })
	}
	cfg.Algorithm = agents.Algorithm{
		Protocols: []agents.Protocol{agents.Breeding{Select: tournament, Parents: 2, CrossoverRate: 0.9, MutationRate: 1}},
		Roles:     []operators.Role{{Name: agents.RoleCrossover, Kind: operators.KindCrossover, Parents: 2}, {Name: agents.RoleMutation, Kind: operators.KindMutation}},
	}
	cfg.Operators[agents.RoleFitness] = operators.Choice{Name: "rastrigin"}
	return cfg
}
