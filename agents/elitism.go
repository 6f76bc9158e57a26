package agents

// Elitism ends a generation. A cell offers its external set all that it has
// tried, shows its neighbours what got in, and takes a random member of the set
// as its individual. So the search works on every part of the front in turn. It must be
// among an algorithm's protocols itself, not within another.
type Elitism struct {
	// Migration is the probability that a cell offers its set what its
	// neighbours show. A low one lets cells search different regions.
	Migration float64
	// Hull keeps only solutions that are the best under some weights.
	Hull bool
}

// Declare implements [Declarer].
func (Elitism) Declare() Declaration { return Declaration{Scored: true} }

// Start implements [Protocol].
func (p Elitism) Start(c *Cell) Step {
	var kept []Agent
	for _, ind := range c.Scored() {
		if c.keep(p.Hull, ind) {
			kept = append(kept, Agent{c.number, ind})
		}
	}
	c.Share("share", kept...)
	return p.migrate
}

func (p Elitism) migrate(c *Cell) Step {
	if c.Rand().Float64() < p.Migration {
		for _, m := range c.Received() {
			for _, a := range m.Agents {
				c.keep(p.Hull, a.Individual)
			}
		}
	}
	c.Individual = c.External()[c.Rand().IntN(len(c.External()))].Individual
	return nil
}
