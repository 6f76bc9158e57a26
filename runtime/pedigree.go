package runtime

import (
	"slices"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/pareto"
)

// Births are what a census needs to know of a cell's calls.
type births struct {
	asked  agents.Request // the call under way
	drafts []draft        // of this generation
}

// A pedigree says where offspring come from.
type pedigree struct {
	roles     []string          // that had a hand in them
	ancestors []operators.Score // the nearest that were scored
}

type draft struct {
	genome operators.Genome
	pedigree
}

func (c *cellActor) expect(r agents.Request) {
	c.addDetail().births.asked = r
}

// pedigreeOf returns that of what a role makes of some parents. A parent that has no score may be a draft.
func (b *births) pedigreeOf(role string, parents ...operators.Individual) pedigree {
	p := pedigree{roles: []string{role}}
	for _, parent := range parents {
		if parent.Score != nil {
			p.ancestors = append(p.ancestors, parent.Score)
			continue
		}
		d, _ := b.draftOf(parent.Genome)
		p.ancestors = append(p.ancestors, d.ancestors...)
		for _, role := range d.roles {
			if !slices.Contains(p.roles, role) {
				p.roles = append(p.roles, role)
			}
		}
	}
	return p
}

func (b *births) draftOf(g operators.Genome) (draft, bool) {
	for _, d := range slices.Backward(b.drafts) {
		if d.genome.Equal(g) {
			return d, true
		}
	}
	return draft{}, false
}

// count gives the offspring of the cell's call their founders, and tallies them.
func (c *cellActor) count(a *answer) {
	b := &c.detail.births
	r := b.asked
	b.asked = agents.Request{}
	made := b.pedigreeOf(r.Role, r.Parents...)
	for i := range a.offspring {
		child := &a.offspring[i]
		child.Founder = c.number
		if len(r.Parents) > 0 {
			child.Founder = nearest(r.Parents, child.Genome).Founder
		}
		if a.draft {
			b.drafts = append(b.drafts, draft{child.Genome, made})
			continue
		}
		if r.Role == agents.RoleFitness {
			if d, ok := b.draftOf(child.Genome); ok { // which is scored as it is
				c.tally().bear(child.Score, d.pedigree)
				continue
			}
		}
		c.tally().bear(child.Score, made)
	}
}

func (t *tally) bear(child operators.Score, p pedigree) {
	improved := !slices.ContainsFunc(p.ancestors, func(s operators.Score) bool { return pareto.Covers(s, child) })
	for _, role := range p.roles {
		t.offspring.add(role)
		if improved {
			t.improved.add(role)
		}
	}
}

// nearest returns the parent that a child takes after: the one that it has most genes in
// common with, or else the better one.
func nearest(parents []operators.Individual, child operators.Genome) operators.Individual {
	if len(parents) == 1 {
		return parents[0]
	}
	best, most := parents[0], -1
	for _, p := range parents {
		n := common(p.Genome.Ints, child.Ints) + common(p.Genome.Reals, child.Reals)
		if n > most || n == most && pareto.Dominates(p.Score, best.Score) {
			best, most = p, n
		}
	}
	return best
}

// common counts the equal genes from the start and again from the end, so that two routes
// match on both sides of a detour.
func common[T comparable](a, b []T) (n int) {
	for i := range min(len(a), len(b)) {
		if a[i] == b[i] {
			n++
		}
		if a[len(a)-1-i] == b[len(b)-1-i] {
			n++
		}
	}
	return n
}
