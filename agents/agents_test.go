package agents_test

import (
	"fmt"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
	"github.com/vicinity-evo/vicinity/operators"
)

// A line is cells in a row, run for one generation with no actor system. Each
// genome is one gene, which is also its cost.
type line struct {
	machines []*agents.Machine
	// queues holds what is under way: three queues for each cell, from its
	// left, from its right and from the operators.
	queues [][]func()
	outcome
}

type outcome struct {
	Final []int32
	Calls []string // by cell
	Sent  []string // by cell
}

func individual(cost int32) operators.Individual {
	return operators.Individual{Genome: operators.Genome{Ints: []int32{cost}}, Score: operators.Cost(float64(cost))}
}

// runLine gives the cells their first costs, and answers every later call with
// offspring of the given costs. Pick chooses which of n things happens next.
func runLine(p agents.Protocol, first, offspring []int32, pick func(n int) int) outcome {
	n := len(first)
	l := &line{queues: make([][]func(), 3*n), outcome: outcome{make([]int32, n), make([]string, n), make([]string, n)}}
	plan, _ := agents.NewPlan(agents.Algorithm{Protocols: []agents.Protocol{p}}, 1, agents.Sync, agents.Faults{})
	for cell := range n {
		site := agents.Site{Cell: cell, Parent: -1}
		if cell > 0 {
			site.Neighbours, site.Parent = []int{cell - 1}, 0
		}
		if cell < n-1 {
			site.Children = []int{len(site.Neighbours)}
			site.Neighbours = append(site.Neighbours, cell+1)
		}
		m := agents.NewMachine(site, plan, port{l, site, first[cell], offspring})
		l.machines, l.queues[3*cell+2] = append(l.machines, m), []func(){m.Start}
	}
	for {
		var ready []int
		for i, q := range l.queues {
			if len(q) > 0 {
				ready = append(ready, i)
			}
		}
		if len(ready) == 0 {
			return l.outcome
		}
		i := ready[pick(len(ready))]
		next := l.queues[i][0]
		l.queues[i] = l.queues[i][1:]
		next()
	}
}

type port struct {
	*line
	site      agents.Site
	first     int32
	offspring []int32
}

func (p port) Send(link int, m *agents.Message) {
	to := p.site.Neighbours[link]
	p.Sent[m.From] += fmt.Sprintf("%s>%d ", m.Kind, to)
	q := 3*to + (m.From-to+1)/2
	p.queues[q] = append(p.queues[q], func() { p.machines[to].Deliver(m) })
}

func (p port) Call(r agents.Request) {
	answer := []operators.Individual{individual(p.first)}
	if r.Role != agents.RoleInitializer {
		p.Calls[p.site.Cell] += r.Role
		for _, g := range r.Parents {
			p.Calls[p.site.Cell] += fmt.Sprint(" ", g.Genome.Ints[0])
		}
		answer = nil
		for _, cost := range p.offspring {
			answer = append(answer, individual(cost))
		}
	}
	q := 3*p.site.Cell + 2
	p.queues[q] = append(p.queues[q], func() { p.machines[p.site.Cell].Answer(answer) })
}

func (p port) Report(r agents.Report) bool {
	if r.Generation == 1 {
		p.Final[p.site.Cell] = r.Genome.Ints[0]
	}
	return r.Generation == 0
}

func TestProtocols(t *testing.T) {
	first := []int32{5, 3, 8, 2, 2}
	for _, c := range []struct {
		name      string
		protocol  agents.Protocol
		offspring []int32
		final     []int32
		calls     []string
	}{
		{
			"all but strict winners lose a competition", agents.Competition{}, []int32{6},
			[]int32{6, 3, 6, 6, 6}, []string{"competition 5 3", "", "competition 8 2", "competition 2 2", "competition 2 2"},
		},
		{
			"an elitist loser refuses a worse child", agents.Competition{Elitist: true}, []int32{6},
			[]int32{5, 3, 6, 2, 2}, []string{"competition 5 3", "", "competition 8 2", "competition 2 2", "competition 2 2"},
		},
		{
			"only the strictly worse cross", agents.Crossover{Rate: 1}, []int32{6},
			[]int32{6, 3, 6, 2, 2}, []string{"crossover 5 3", "", "crossover 8 2", "", ""},
		},
		{"none cross at rate 0", agents.Crossover{}, nil, first, make([]string, 5)},
		{
			"all mutate at rate 1", agents.Mutation{Rate: 1, Elitist: true}, []int32{4},
			[]int32{4, 3, 4, 2, 2}, []string{"mutation 5", "mutation 3", "mutation 8", "mutation 2", "mutation 2"},
		},
		{
			"the wave elects the first of the best", agents.Learning{}, []int32{9, 0, 1},
			[]int32{5, 3, 8, 0, 2}, []string{"", "", "", "local-search 2", ""},
		},
		{"a learner refuses what is worse", agents.Learning{}, []int32{9}, first, []string{"", "", "", "local-search 2", ""}},
		{"a learner may be offered nothing", agents.Learning{}, nil, first, []string{"", "", "", "local-search 2", ""}},
		{
			"every local best learns", agents.Learning{Local: true}, []int32{1},
			[]int32{5, 1, 8, 1, 2}, []string{"", "local-search 3", "", "local-search 2", ""},
		},
	} {
		// The outcome must hold in any order of delivery.
		t.Run(c.name, testenv.Property(func(t *rapid.T) {
			got := runLine(c.protocol, first, c.offspring, func(n int) int { return rapid.IntRange(0, n-1).Draw(t, "next") })
			if !slices.Equal(got.Final, c.final) || !slices.Equal(got.Calls, c.calls) {
				t.Fatalf("got %v after %q, want %v after %q", got.Final, got.Calls, c.final, c.calls)
			}
		}))
	}
}

func inOrder(int) int { return 0 }

func TestWaveGoesUpAndDownTheTree(t *testing.T) {
	got := runLine(agents.Learning{}, []int32{3, 2, 1}, nil, inOrder).Sent
	if want := []string{"elect>1 ", "nominate>0 elect>2 ", "nominate>1 "}; !reflect.DeepEqual(got, want) {
		t.Errorf("sent %q, want %q", got, want)
	}
}

func TestRateIsAProbability(t *testing.T) {
	// Of 1,000 cells 400 should mutate, with a standard deviation of 15.5.
	mutants := int32(0)
	for _, cost := range runLine(agents.Mutation{Rate: 0.4}, make([]int32, 1000), []int32{1}, inOrder).Final {
		mutants += cost
	}
	if mutants < 340 || mutants > 460 {
		t.Errorf("%d mutants, want about 400", mutants)
	}
}

func TestFeasibleBeatsCheap(t *testing.T) {
	var c agents.Cell
	cheap := agents.Agent{Individual: operators.Individual{Score: operators.Score{{Objectives: []float64{1}, Violation: 0.1}}}}
	if feasible := (agents.Agent{Cell: 1, Individual: individual(9)}); !c.Beats(feasible, cheap) || c.Beats(cheap, feasible) {
		t.Error("an infeasible agent beats a feasible one")
	}
}
