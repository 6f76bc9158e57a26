package agents

import (
	"errors"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
)

// Call asks the operator in the given role for offspring of the parents, and
// holds the next step back until they have been made and scored. The call's
// seed is the next number of [Cell.Rand]. A step may call once.
func (c *Cell) Call(role string, parents ...operators.Individual) {
	kept := c.group.individuals.take(len(parents))
	copy(kept, parents)
	c.call(Request{Role: role, Parents: kept, Seed: c.nextSeed()})
}

// Evaluate is a [Cell.Call] whose offspring are the given genomes, with their scores. Each must be valid
// and takes one evaluation, and none may be modified afterwards. They count as children of the cell's
// individual. An algorithm with a First protocol and no other role must list [RoleFitness].
func (c *Cell) Evaluate(genomes ...operators.Genome) {
	var parents []operators.Individual
	if c.Score != nil {
		parents = append(parents, c.Individual)
	}
	c.evaluate(parents, genomes...)
}

func (c *Cell) evaluate(parents []operators.Individual, genomes ...operators.Genome) {
	c.call(Request{Role: RoleFitness, Parents: parents, Input: &operators.Call{Parents: slices.Clone(genomes)}, Seed: c.nextSeed()})
}

// draft is a [Cell.Call] whose offspring are not scored.
func (c *Cell) draft(role string, parents ...operators.Individual) {
	c.call(Request{Role: role, Parents: parents, Seed: c.nextSeed(), Draft: true})
}

// A forecast tells the driver of the calls that will follow the one which the cell has just made.
type forecast struct {
	cell  *Cell
	seeds operators.Source
}

func (c *Cell) forecast() forecast {
	c.seed()
	return forecast{c, c.source}
}

func (f *forecast) then(role string, draft bool) {
	if f.cell.waiting { // which a cell that is down is not
		f.cell.driver.Foresee(role, f.seeds.Uint64(), draft)
	}
}

// Select is a [Cell.Call] to the operator in [RoleSelection], which chooses count parents from a
// [Cell.Neighbourhood]. [Cell.Selected] then returns them.
func (c *Cell) Select(neighbourhood []Agent, count int) {
	c.selectBy(c.nextSeed(), neighbourhood, count)
}

func (c *Cell) selectBy(seed uint64, neighbourhood []Agent, count int) {
	pool := &operators.Pool{Individuals: make([]operators.Individual, len(neighbourhood)), Count: count}
	for i, a := range neighbourhood {
		pool.Individuals[i] = anonymous(a.Individual)
		if a.Cell == c.number {
			pool.Own = i
		}
	}
	if c.faults.down() {
		c.more().reply = &operators.Reply{Selected: slices.Repeat([]int{pool.Own}, count)}
		return
	}
	c.call(Request{Role: RoleSelection, Input: &operators.Call{Pool: pool}, Seed: seed})
}

// Selected returns the answer to the cell's [Cell.Select], as indices into the neighbourhood.
func (c *Cell) Selected() []int { return c.extra.reply.Selected }

// anonymous returns an individual as an operator sees it. Only some runs follow founders, so no result may depend on one.
func anonymous(ind operators.Individual) operators.Individual {
	ind.Founder = 0
	return ind
}

func (c *Cell) call(r Request) {
	if c.waiting {
		c.Fail(errors.New("it made two operator calls in one step; make the second in the next"))
	}
	if c.faults.down() {
		count := 1
		if r.Input != nil {
			count = len(r.Input.Parents)
		}
		c.offspring = slices.Repeat([]operators.Individual{c.Individual}, count)
		return
	}
	c.waiting = true
	c.driver.Call(r)
}

// Offspring returns the answer to the cell's latest call in this protocol: any number of
// individuals from a local search, one for each genome that was evaluated, and one from the other
// kinds. A cell that is down gets its own individual back. The slice must not be modified.
func (c *Cell) Offspring() []operators.Individual { return c.offspring }

// Scored returns the individual with which the cell began the generation, and all that it has had
// scored since. It is empty unless a protocol's [Declaration] asks for it, and must not be modified.
func (c *Cell) Scored() []operators.Individual { return c.more().scored }
