package plugintest

import (
	"context"
	"fmt"

	"github.com/vicinity-evo/vicinity/operators"
)

// A bench is a sample's problem with the operators that make genomes for a trial.
type bench struct {
	provider operators.Provider // on trial
	stock    operators.Set
	problem  operators.Problem
}

func newBench(p operators.Provider, s operators.Sample) bench {
	return bench{provider: p, stock: s.Initializers, problem: s.Problem}
}

// own returns the name of the provider's first operator that is made for the problem and fits a role.
func (b bench) own(role operators.Role) (name string, ok bool) {
	for _, spec := range b.provider.Specs() {
		if spec.Problem == b.problem.Name && spec.Fits(role, b.problem) == nil {
			return spec.Name, true
		}
	}
	return "", false
}

// choose returns the operator for a role: the problem's own, or else the first stock one that fits.
func (b bench) choose(role operators.Role) (from operators.Provider, name string, err error) {
	if name, ok := b.own(role); ok {
		return b.provider, name, nil
	}
	for _, spec := range b.stock.Specs() {
		if spec.Fits(role, b.problem) == nil {
			return b.stock, spec.Name, nil
		}
	}
	if role.Kind == operators.KindCrossover {
		return nil, "", fmt.Errorf("no crossover of %d parents makes the encoding %q", role.Parents, b.problem.Encoding)
	}
	return nil, "", fmt.Errorf("no %s makes the encoding %q", role.Kind, b.problem.Encoding)
}

// apply returns the valid replies of the operator for a role.
func (b bench) apply(ctx context.Context, role operators.Role, calls ...operators.Call) ([]operators.Reply, error) {
	from, name, err := b.choose(role)
	if err != nil {
		return nil, err
	}
	replies, err := operators.Apply(ctx, from, b.problem, operators.Choice{Name: name}, copies(calls...)...)
	for i := 0; i < len(replies) && err == nil; i++ {
		err = b.checkOutput(role.Kind, replies[i])
	}
	if err != nil {
		return nil, fmt.Errorf("%s %q: %w", role.Kind, name, err)
	}
	return replies, nil
}

// offspring returns all the genomes that the operator for a role makes.
func (b bench) offspring(ctx context.Context, role operators.Role, calls ...operators.Call) ([]operators.Genome, error) {
	replies, err := b.apply(ctx, role, calls...)
	var genomes []operators.Genome
	for _, r := range replies {
		genomes = append(genomes, r.Genomes...)
	}
	return genomes, err
}

// genomes returns n random ones.
func (b bench) genomes(ctx context.Context, n int) ([]operators.Genome, error) {
	genomes, err := b.offspring(ctx, operators.Role{Kind: operators.KindInitializer}, seeded(n)...)
	if err != nil {
		return nil, fmt.Errorf("there are no genomes to try it on: %w", err)
	}
	return genomes, nil
}

// seeded returns n calls that have only their seeds.
func seeded(n int) []operators.Call {
	calls := make([]operators.Call, n)
	for i := range calls {
		calls[i].Seed = uint64(i)
	}
	return calls
}

// checkOutput returns an error unless the genomes and scores are what an operator of the kind returns.
func (b bench) checkOutput(kind operators.Kind, r operators.Reply) error {
	switch {
	case kind == operators.KindFormatter:
		return nil
	case kind == operators.KindFitness && len(r.Scores) != 1:
		return fmt.Errorf("it returned %d scores, not one", len(r.Scores))
	case kind == operators.KindFitness:
		if err := b.problem.CheckScore(r.Scores[0]); err != nil {
			return fmt.Errorf("it returned an invalid score: %w", err)
		}
	case kind != operators.KindLocalSearch && len(r.Genomes) != 1:
		return fmt.Errorf("it returned %d genomes, not one", len(r.Genomes))
	}
	for _, g := range r.Genomes {
		if err := b.problem.CheckGenome(g); err != nil {
			return fmt.Errorf("it returned an invalid genome: %w%s", err, line("output", genes(g)))
		}
	}
	return nil
}
