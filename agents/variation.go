package agents

// Competition is neighbourhood competition. An agent that is better than all
// of its neighbours lives on. Any other dies, and its cell goes to a child of
// it and its best neighbour, made by the operator in [RoleCompetition].
type Competition struct {
	Elitist bool // keep the loser if the child is worse
}

// Start implements [Protocol].
func (p Competition) Start(c *Cell) Step {
	c.Exchange("compete")
	// Unlike the method value, these are not allocated anew.
	if p.Elitist {
		return func(c *Cell) Step { return Competition{Elitist: true}.compete(c) }
	}
	return func(c *Cell) Step { return Competition{}.compete(c) }
}

func (p Competition) compete(c *Cell) Step {
	best, ok := c.BestNeighbour()
	if !ok || c.Weights.Compare(c.Score, best.Score) < 0 {
		return nil
	}
	c.Call(RoleCompetition, c.Individual, best.Individual)
	return adopt(p.Elitist)
}

// Crossover is neighbourhood crossover. With probability Rate, an agent that
// is worse than its best neighbour is replaced by their child, made by the
// operator in [RoleCrossover]. The neighbour is not changed.
type Crossover struct {
	Rate    float64
	Elitist bool // keep the agent if the child is worse
}

// Start implements [Protocol].
func (p Crossover) Start(c *Cell) Step {
	c.Exchange("mate")
	return p.mate
}

func (p Crossover) mate(c *Cell) Step {
	if c.Rand().Float64() >= p.Rate {
		return nil
	}
	best, ok := c.BestNeighbour()
	if !ok || c.Weights.Compare(c.Score, best.Score) <= 0 {
		return nil
	}
	c.Call(RoleCrossover, c.Individual, best.Individual)
	return adopt(p.Elitist)
}

// Mutation replaces an agent, with probability Rate, by what the operator in
// [RoleMutation] makes of it. It sends no messages.
type Mutation struct {
	Rate    float64
	Elitist bool // keep the agent if the mutant is worse
}

// Start implements [Protocol].
func (p Mutation) Start(c *Cell) Step {
	if c.Rand().Float64() >= p.Rate {
		return nil
	}
	c.Call(RoleMutation, c.Individual)
	return adopt(p.Elitist)
}

// adopt returns the step that deals with the child of a call.
func adopt(elitist bool) Step {
	if elitist {
		return replaceUnlessWorse
	}
	return replace
}

func replace(c *Cell) Step {
	c.Individual = c.Offspring()[0]
	return nil
}

func replaceUnlessWorse(c *Cell) Step {
	if c.Weights.Compare(c.Offspring()[0].Score, c.Score) <= 0 {
		return replace(c)
	}
	return nil
}
