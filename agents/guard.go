package agents

import (
	"fmt"
	"hash/maphash"
	"math"

	"github.com/vicinity-evo/vicinity/operators"
)

// A guard catches a step that changes memory which other cells or observers hold. It takes a checksum of
// all such memory that its cell has touched in this generation, before each step and after it. No other
// cell may take a step meanwhile. A nil guard watches nothing.
type guard struct {
	seed    maphash.Seed
	watched []watched
	known   map[*Message]bool
}

type watched struct {
	*Message
	origin origin
	sum    uint64
}

// An origin words how a cell came by the memory of a message, whose kind is its argument.
type origin string

const (
	sent     origin = "the message %q after it had been sent"
	received origin = "the message %q that a neighbour had sent"
	reported origin = "%s that observers had been given"
)

func newGuard() *guard {
	return &guard{seed: maphash.MakeSeed(), known: make(map[*Message]bool)}
}

func (g *guard) watch(m *Message, from origin) {
	if g != nil {
		g.add(m, from)
	}
}

func (g *guard) add(m *Message, from origin) {
	if m != nil && !g.known[m] {
		g.known[m] = true
		g.watched = append(g.watched, watched{m, from, g.checksum(m)})
	}
}

// watchReported guards individuals that the cell has reported, or will.
func (g *guard) watchReported(individuals ...operators.Individual) {
	if g == nil {
		return
	}
	m := &Message{Kind: "an individual"}
	for _, ind := range individuals {
		m.Agents = append(m.Agents, Agent{Individual: ind})
	}
	g.add(m, reported)
}

// forget begins a generation.
func (g *guard) forget() {
	g.watched = nil
	clear(g.known)
}

// step takes one, and fails the run if it has changed what is watched.
func (g *guard) step(c *Cell, step Step) Step {
	// Whatever has changed since the cell's last step is another's fault.
	for i := range g.watched {
		g.watched[i].sum = g.checksum(g.watched[i].Message)
	}
	for _, m := range c.Received() {
		g.add(m, received)
	}
	if c.turns != nil {
		for _, m := range c.turns.view {
			g.add(m, received)
		}
	}

	next := step(c)

	// From the latest, so that a message is named before the individual in it.
	for i := len(g.watched) - 1; i >= 0; i-- {
		if w := g.watched[i]; g.checksum(w.Message) != w.sum {
			c.Fail(fmt.Errorf("it changed %s, so the seed no longer fixes the run; change a copy, such as Genome.Clone returns", fmt.Sprintf(string(w.origin), w.Kind)))
		}
	}
	return next
}

func (g *guard) checksum(m *Message) uint64 {
	var h maphash.Hash
	h.SetSeed(g.seed)
	h.WriteString(m.Kind)
	hashReals(&h, m.State)
	for _, a := range m.Agents {
		maphash.WriteComparable(&h, [2]int{a.Cell, len(a.Genome.Ints)})
		for _, gene := range a.Genome.Ints {
			maphash.WriteComparable(&h, gene)
		}
		hashReals(&h, a.Genome.Reals)
		for _, p := range a.Score {
			hashReals(&h, p.Objectives)
			hashReals(&h, []float64{p.Violation})
		}
	}
	return h.Sum64()
}

// hashReals takes their bits, since a NaN would have another hash each time.
func hashReals(h *maphash.Hash, reals []float64) {
	maphash.WriteComparable(h, len(reals))
	for _, v := range reals {
		maphash.WriteComparable(h, math.Float64bits(v))
	}
}
