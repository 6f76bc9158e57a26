package runtime

import (
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
)

// checkDecision checks the reply of a selection or an algorithm.
func (g *gateway) checkDecision(j *job, call *operators.Call, r *operators.Reply) error {
	err := r.Err
	switch {
	case err != nil:
	case call.Pool != nil:
		err = call.Pool.Check(r.Selected)
	default:
		err = j.spec.CheckUpdate(g.problem, call.Cell, r.Update)
	}
	if err != nil {
		return j.failure(err)
	}
	return nil
}

// checkOutcome checks the reply of the model.
func (g *gateway) checkOutcome(scene *operators.Scene, r *operators.Reply) error {
	err := r.Err
	if err == nil {
		err = g.model.spec.CheckOutcome(scene, r.Outcome)
	}
	if err != nil {
		return g.model.failure(err)
	}
	return nil
}

// offspring checks the reply to a job that makes genomes. Genomes come first,
// so that a fitness is not blamed for failing on an invalid one.
func (g *gateway) offspring(s *scratch, j *job, r *operators.Reply) ([]operators.Individual, error) {
	if r.Err != nil && len(r.Genomes) == 0 {
		return nil, j.failure(r.Err)
	}
	if len(r.Genomes) != 1 && j.Kind != operators.KindLocalSearch {
		return nil, j.errorf("returned %d genomes, not one", len(r.Genomes))
	}
	var offspring []operators.Individual
	if len(r.Genomes) == 1 {
		offspring = s.onlyChild()
	} else {
		offspring = make([]operators.Individual, len(r.Genomes))
	}
	for i, genome := range r.Genomes {
		if err := g.problem.CheckGenome(genome); err != nil {
			return nil, j.errorf("returned an invalid genome: %w", err)
		}
		offspring[i].Genome = genome
	}
	if r.Err == nil && (len(r.Scores) == 0 || j.answer.draft) {
		return offspring, nil
	}
	return offspring, g.score(offspring, r)
}

// score checks the scores in a reply, and gives them to the individuals.
func (g *gateway) score(individuals []operators.Individual, r *operators.Reply) error {
	if r.Err != nil {
		return g.fitness.failure(r.Err)
	}
	if len(r.Scores) != len(individuals) {
		return g.fitness.errorf("returned %d scores for %d genomes", len(r.Scores), len(individuals))
	}
	for i, s := range r.Scores {
		if err := g.problem.CheckScore(s); err != nil {
			return g.fitness.errorf("returned an invalid score: %w", err)
		}
		individuals[i].Score = g.constrained(individuals[i].Genome, g.problem.Minimised(s))
	}
	return nil
}

// constrained returns a genome's score with the problem's own violation added.
func (g *gateway) constrained(genome operators.Genome, s operators.Score) operators.Score {
	if g.problem.Violation == nil {
		return s
	}
	s, violation := slices.Clone(s), g.problem.Violation(genome)
	for i := range s {
		s[i].Violation += violation
	}
	return s
}
