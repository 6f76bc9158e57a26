package design

import (
	"encoding/binary"
	"sync"

	"github.com/vicinity-evo/vicinity/operators"
)

// Effort bounds the work of telling whether one design is reliable enough, as in
// [reliability.Graph.Decide].
type Effort struct{ Samples, Exact int }

// DefaultEffort is that of the stock fitness.
var DefaultEffort = Effort{Samples: 1 << 14, Exact: 50_000}

// A Judge scores genomes. It is safe for concurrent use.
//
// The samples of a design's reliability are seeded by its links, so a search cannot
// pass the limit by asking again. All of the costly work then depends on the links
// alone, and is remembered for when only sizes or types change.
type Judge struct {
	problem *Problem
	effort  Effort

	mu    sync.Mutex
	known map[string]verdict // by links
}

type verdict struct {
	flows       []float64
	reliability float64 // that is shown to be reached
}

// NewJudge returns a judge of the problem's genomes.
func (p *Problem) NewJudge(e Effort) *Judge {
	return &Judge{problem: p, effort: e, known: make(map[string]verdict)}
}

// Point returns a design's cost and delay. Its violation counts 1 for each link too
// many at a node, 1 and the share of its flow that is too much for each overloaded
// link, and what the reliability is not shown to reach. Each part too many counts more
// than all of that can, so the nearest miss shows what stops a connected design.
func (j *Judge) Point(g operators.Genome) operators.Point {
	p := j.problem
	links := p.built(g.Ints)
	v := j.verdict(links)
	d := p.design(g, links, v.flows)

	violation := float64((d.Parts - 1) * (4*len(p.Links) + 1))
	for _, links := range d.Excess {
		violation += float64(links)
	}
	for _, b := range d.Links {
		if b.Flow > b.Capacity {
			violation += (b.Flow - b.Capacity) / b.Flow
		}
		if b.Overloaded() {
			violation++
		}
	}
	if !p.Reliable(v.reliability) {
		violation += p.MinReliability - v.reliability
	}
	return operators.Point{Objectives: []float64{d.Cost(), d.Delay}, Violation: violation}
}

func (j *Judge) verdict(links []int32) verdict {
	key, seed := make([]byte, 0, 4*len(links)), make([]uint64, len(links))
	for i, link := range links {
		key = binary.LittleEndian.AppendUint32(key, uint32(link))
		seed[i] = uint64(link)
	}
	j.mu.Lock()
	v, ok := j.known[string(key)]
	j.mu.Unlock()
	if ok {
		return v
	}

	p := j.problem
	v.flows = p.Flows(links)
	if p.MinReliability > 0 && p.Connects(links) {
		v.reliability = p.Graph(links).Decide(p.MinReliability, j.effort.Samples, j.effort.Exact, operators.NewRand(seed...)).Lower
	}
	j.mu.Lock()
	defer j.mu.Unlock()
	const mostLinks = 1 << 20 // about 12 MB
	if len(j.known)*len(links) > mostLinks {
		clear(j.known)
	}
	j.known[string(key)] = v
	return v
}
