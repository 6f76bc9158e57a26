package runtime_test

import (
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"go.uber.org/goleak"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/agents/maga"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/plugins"
	"github.com/vicinity-evo/vicinity/plugins/host"
	"github.com/vicinity-evo/vicinity/runtime"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// TestMain lets the test binary serve as a plugin too.
func TestMain(m *testing.M) {
	if len(os.Args) == 3 && os.Args[1] == "serve" {
		plugins.Serve(map[string]operators.Set{"all": slices.Concat(variation, fitness), "variation": variation, "fitness": fitness, "decisions": decisions, "models": {bazaar}}[os.Args[2]]...)
		return
	}
	goleak.VerifyTestMain(m)
}

func startPlugin(t *testing.T, set string) operators.Provider {
	t.Helper()
	p, err := host.Start(t.Context(), os.Args[0], host.Options{Args: []string{"serve", set}})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(p.Close)
	return p
}

// The test problem is to count the zeros among 40 bits. Its fitness is noisy,
// so that a wrong seed shows, and whole, so that ties are common.
const bits = 40

func randomBits(rng *rand.Rand) operators.Genome {
	g := operators.Genome{Ints: make([]int32, bits)}
	for i := range g.Ints {
		g.Ints[i] = rng.Int32N(2)
	}
	return g
}

func onePoint(parents []operators.Genome, rng *rand.Rand) operators.Genome {
	child, cut := parents[0].Clone(), rng.IntN(bits)
	copy(child.Ints[cut:], parents[1].Ints[cut:])
	return child
}

func flip(g operators.Genome, rng *rand.Rand) operators.Genome {
	g = g.Clone()
	g.Ints[rng.IntN(bits)] ^= 1
	return g
}

func flips(g operators.Genome, rng *rand.Rand) (near []operators.Genome) {
	for range rng.IntN(4) {
		near = append(near, flip(g, rng))
	}
	return near
}

func zeros(g operators.Genome, rng *rand.Rand) (operators.Score, error) {
	cost := bits + rng.Int32N(2)
	for _, bit := range g.Ints {
		cost -= bit
	}
	return operators.Cost(float64(cost)), nil
}

var (
	variation = operators.Set{
		operators.Plain(operators.Spec{Name: "random"}, operators.Initializer(randomBits)),
		operators.Plain(operators.Spec{Name: "one-point"}, operators.Crossover(onePoint)),
		operators.Plain(operators.Spec{Name: "flip"}, operators.Mutation(flip)),
		operators.Plain(operators.Spec{Name: "flips"}, operators.LocalSearch(flips)),
	}
	fitness = operators.Set{operators.Plain(operators.Spec{Name: "zeros"}, operators.Fitness(zeros))}
)

func config() runtime.Config {
	return runtime.Config{
		Topology:  topology.Torus{Width: 5, Height: 4},
		Algorithm: maga.New(maga.Paper()),
		Problem:   operators.Problem{Encoding: operators.Bits, Length: bits, Objectives: []string{"zeros"}},
		Operators: map[string]operators.Choice{
			agents.RoleInitializer: {Name: "random"},
			agents.RoleCompetition: {Name: "one-point"},
			agents.RoleCrossover:   {Name: "one-point"},
			agents.RoleMutation:    {Name: "flip"},
			agents.RoleLocalSearch: {Name: "flips"},
			agents.RoleFitness:     {Name: "zeros"},
		},
		Providers: []operators.Provider{variation, fitness},
		Seed:      7,
		Limits:    runtime.Limits{Generations: 10},
	}
}

// with returns cfg with f as the operator in a role.
func with[F operators.Func](cfg runtime.Config, role string, f F) runtime.Config {
	cfg.Operators[role] = operators.Choice{Name: "own"}
	cfg.Providers = []operators.Provider{slices.Concat(variation, fitness, operators.Set{operators.Plain(operators.Spec{Name: "own"}, f)})}
	return cfg
}

// speaking returns cfg with a protocol added to the end of each generation.
func speaking(cfg runtime.Config, step agents.Step) runtime.Config {
	cfg.Algorithm.Protocols = append(cfg.Algorithm.Protocols, step)
	return cfg
}

func mustRun(t *testing.T, cfg runtime.Config) runtime.Result {
	t.Helper()
	result, err := runtime.Run(t.Context(), cfg)
	if err != nil {
		t.Fatal(err)
	}
	return result
}
