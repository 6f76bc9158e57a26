// Package testcells runs protocols for tests, on a complete topology and with no
// actor system.
package testcells

import (
	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
)

// Individual returns one whose only gene is a name for it.
func Individual(name int, objectives ...float64) operators.Individual {
	return operators.Individual{Genome: operators.Genome{Ints: []int32{int32(name)}}, Score: operators.Cost(objectives...)}
}

// An Operator answers a cell's request.
type Operator func(cell int, r agents.Request) []operators.Individual

// Run gives each cell its first individual, and returns the names of those that the
// cells have after some generations.
func Run(protocols []agents.Protocol, seed uint64, generations int, first []operators.Individual, operator Operator) []int32 {
	w := &world{first: first, operator: operator, generations: generations, names: make([]int32, len(first))}
	plan, err := agents.NewPlan(agents.Algorithm{Protocols: protocols}, seed, agents.Sync, agents.Faults{})
	if err != nil {
		panic(err)
	}
	for cell := range first {
		site := agents.Site{Cell: cell}
		for other := range first {
			if other != cell {
				site.Neighbours = append(site.Neighbours, other)
			}
		}
		if cell == 0 {
			site.Parent = -1
			for link := range site.Neighbours {
				site.Children = append(site.Children, link)
			}
		}
		m := agents.NewMachine(site, plan, port{w, site})
		w.machines, w.queue = append(w.machines, m), append(w.queue, m.Start)
	}
	for ; len(w.queue) > 0; w.queue = w.queue[1:] {
		w.queue[0]()
	}
	return w.names
}

type world struct {
	first       []operators.Individual
	operator    Operator
	generations int

	machines []*agents.Machine
	queue    []func()
	names    []int32
}

type port struct {
	*world
	site agents.Site
}

func (p port) Send(link int, m *agents.Message) {
	p.queue = append(p.queue, func() { p.machines[p.site.Neighbours[link]].Deliver(m) })
}

func (p port) Call(r agents.Request) {
	answer := p.first[p.site.Cell:][:1]
	if r.Role != agents.RoleInitializer {
		answer = p.operator(p.site.Cell, r)
	}
	p.queue = append(p.queue, func() { p.machines[p.site.Cell].Answer(answer) })
}

func (p port) Report(r agents.Report) bool {
	p.names[p.site.Cell] = r.Genome.Ints[0]
	return r.Generation < p.generations
}

// Shares returns the share of the cells that holds each name after one generation,
// over many seeds.
func Shares(protocols []agents.Protocol, first []operators.Individual) []float64 {
	const seeds = 4000
	shares := make([]float64, len(first))
	for seed := range uint64(seeds) {
		for _, name := range Run(protocols, seed, 1, first, nil) {
			shares[name] += 1 / float64(seeds*len(first))
		}
	}
	return shares
}
