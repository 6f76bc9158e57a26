// Package cache keeps a fitness from being called twice for one genome.
package cache

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"sync"
	"sync/atomic"
	"time"

	"github.com/vicinity-evo/vicinity/operators"
)

// MostBytes bounds the memory of a cache. A full one keeps what it has, and takes in no more.
const MostBytes = 256 << 20

// A Cache is the provider of one fitness, in front of the provider that has it.
type Cache struct {
	operators.Provider
	fitness operators.Spec
	// keepsFailures is for a run that goes on after one. Any other should try again when it is resumed.
	keepsFailures bool
	// Batched says that the fitness gains from long batches, however long they take.
	Batched bool

	mu      sync.Mutex
	entries map[key]*entry
	bytes   int
	most    int
	calls   int
	journal *journal // nil without a file
}

// New returns an empty cache of a provider's fitness.
func New(p operators.Provider, fitness operators.Spec, keepsFailures bool) *Cache {
	return &Cache{Provider: p, fitness: fitness, keepsFailures: keepsFailures, entries: make(map[key]*entry), most: MostBytes}
}

// A key is a hash of a genome, which is too long for two to share one.
type key [16]byte

func keyOf(g operators.Genome) key {
	data := binary.LittleEndian.AppendUint64(nil, uint64(len(g.Ints)))
	for _, gene := range g.Ints {
		data = binary.LittleEndian.AppendUint32(data, uint32(gene))
	}
	for _, gene := range g.Reals {
		data = binary.LittleEndian.AppendUint64(data, math.Float64bits(gene+0)) // which is never -0
	}
	sum := sha256.Sum256(data)
	return key(sum[:len(key{})])
}

// An entry is the outcome of a call, or the promise of one.
type entry struct {
	score   operators.Score
	err     error
	pending chan struct{} // is closed when the call has ended; nil in one that has been read from a file
	lost    bool          // the call has ended without an outcome
}

// size is a generous estimate of the bytes that it takes, with its place in the map.
func (e *entry) size() int {
	size := 256
	for _, p := range e.score {
		size += 48 + 8*len(p.Objectives)
	}
	if e.err != nil {
		size += len(e.err.Error())
	}
	return size
}

func (e *entry) reply() operators.Reply {
	if e.err != nil {
		return operators.Reply{Err: e.err}
	}
	return operators.Reply{Scores: []operators.Score{e.score}}
}

// Specs implements [operators.Provider].
func (c *Cache) Specs() []operators.Spec { return []operators.Spec{c.fitness} }

// Unwrap returns the provider that has the fitness.
func (c *Cache) Unwrap() operators.Provider { return c.Provider }

// Calls returns how many the fitness has answered, also before a resume, and whether the cache is full.
func (c *Cache) Calls() (calls int, full bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.calls, c.bytes >= c.most
}

// Open implements [operators.Provider].
func (c *Cache) Open(ctx context.Context, p operators.Problem, choices []operators.Choice) (operators.Session, error) {
	inner, err := c.Provider.Open(ctx, p, choices)
	return &session{Session: inner, cache: c, problem: p}, err
}

type session struct {
	operators.Session
	cache   *Cache
	problem operators.Problem
	quick   atomic.Bool // the latest calls took so little time that a kill would lose nothing worth keeping
}

// A claim is a call of a batch, and its entry.
type claim struct {
	index int
	key   key
	*entry
}

// Do makes the calls that nobody else has made or is making, and only then waits for the others. So two batches
// cannot wait for each other.
func (s *session) Do(ctx context.Context, calls []operators.Call) ([]operators.Reply, error) {
	replies, open := make([]operators.Reply, len(calls)), make([]claim, len(calls))
	for i, call := range calls {
		open[i] = claim{index: i, key: keyOf(call.Parents[0])}
	}
	for len(open) > 0 {
		own := s.cache.claim(open)
		if err := s.make(ctx, calls, own); err != nil {
			return nil, err
		}
		var lost []claim
		for _, c := range open {
			if c.pending != nil {
				<-c.pending
			}
			if c.lost {
				lost = append(lost, c)
			} else {
				replies[c.index] = c.reply()
			}
		}
		open = lost
	}
	return replies, nil
}

// claim gives each its entry, and returns those that are new.
func (c *Cache) claim(claims []claim) (own []claim) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for i := range claims {
		cl := &claims[i]
		cl.entry = c.entries[cl.key]
		if cl.entry == nil {
			cl.entry = &entry{pending: make(chan struct{})}
			c.entries[cl.key] = cl.entry
			own = append(own, *cl)
		}
	}
	return own
}

// make ends the entries of some calls. It makes slow ones singly, so that each is kept as soon as it has finished.
func (s *session) make(ctx context.Context, calls []operators.Call, own []claim) error {
	const quickCall = 5 * time.Millisecond
	for len(own) > 0 {
		part := own[:1]
		if s.quick.Load() || s.cache.Batched {
			part = own
		}
		var batch []operators.Call
		for _, c := range part {
			batch = append(batch, calls[c.index])
		}
		began := time.Now()
		replies, err := s.Session.Do(ctx, batch)
		s.quick.Store(time.Since(began) < quickCall*time.Duration(len(batch)))
		if guilty, ok := errors.AsType[*operators.CallError](err); ok {
			if s.cache.keepsFailures {
				// Only the call that failed has an outcome. The rest of its batch is made again.
				own[0], own[guilty.Index] = own[guilty.Index], own[0]
				part = own[:1]
				replies = []operators.Reply{{Err: guilty.Err}}
				err = nil
			} else {
				guilty.Index = part[guilty.Index].index
			}
		}
		if err == nil && len(replies) != len(part) {
			err = fmt.Errorf("%d replies came for %d calls", len(replies), len(part))
		}
		if err != nil {
			s.cache.abandon(own)
			return err
		}
		if err := s.cache.keep(s.problem, part, replies); err != nil {
			s.cache.abandon(own[len(part):])
			return err
		}
		own = own[len(part):]
	}
	return nil
}

func (c *Cache) abandon(claims []claim) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, cl := range claims {
		delete(c.entries, cl.key)
		cl.lost = true
		close(cl.pending)
	}
}

func (c *Cache) keep(p operators.Problem, claims []claim, replies []operators.Reply) error {
	c.mu.Lock()
	defer c.mu.Unlock()
	var lines []byte
	for i, cl := range claims {
		switch r := replies[i]; {
		case r.Err != nil:
			cl.err = errors.New(r.Err.Error())
		case len(r.Scores) != 1:
			cl.err = fmt.Errorf("it returned %d scores for one genome", len(r.Scores))
		default:
			cl.score = r.Scores[0]
			cl.err = p.CheckScore(cl.score)
		}
		close(cl.pending)
		lines = appendLine(lines, cl.key, cl.entry)
		c.add(cl.key, cl.entry)
	}
	return c.journal.write(lines)
}

// add counts a call, and keeps its outcome if it may.
func (c *Cache) add(k key, e *entry) {
	c.calls++
	if c.bytes >= c.most || e.err != nil && !c.keepsFailures {
		delete(c.entries, k)
		return
	}
	c.entries[k] = e
	c.bytes += e.size()
}
