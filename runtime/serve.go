package runtime

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/runtime/internal/link"
)

// A Host makes what a machine needs to run its share of a population.
type Host interface {
	// Open reads a [Hosts.Brief]. It returns a configuration's algorithm, problem, operators, providers, first genomes,
	// scoring, workers, batch size and actors, and what to call when the run is over, perhaps twice. That may add to the run's error.
	Open(ctx context.Context, runSpec []byte) (cfg Config, done func(error) error, err error)
	// Printf is told when a run starts and ends.
	Printf(format string, args ...any)
}

// Serve runs shares of populations, one after another, until ctx ends, and calls ready once it takes them. It is free again as soon as a run
// ends, or within 7 s of losing its coordinator.
func (n *Node) Serve(ctx context.Context, h Host, ready func()) {
	invitations := n.link.Invitations()
	ready()
	for {
		select {
		case <-ctx.Done():
			return
		case session := <-invitations:
			s := &service{Session: session, host: h, kept: make(map[int]columns), acked: make(chan struct{}, unacked), pending: make(chan struct{}, 1)}
			err := s.serve(ctx)
			session.Close()
			h.Printf("the run of %s is over%s: %v", session.Address(0), s.traffic(), err)
		}
	}
}

// unacked is the most rounds that a host sends before the coordinator has taken them.
const unacked = 2

// A service is a host's part in one session.
type service struct {
	*link.Session
	assignment
	host       Host
	population *population
	acked      chan struct{} // has a value for each round that has not been taken
	pending    chan struct{} // has one if there is mail
	rounds     int
	sieve      *sieve // nil if the run keeps a hull, which depends a little on all that it is offered

	mu   sync.Mutex
	kept map[int]columns  // by generation
	mail map[int][]export // by member
}

func (s *service) serve(ctx context.Context) (err error) {
	defer func() {
		if v := recover(); v != nil {
			err = fmt.Errorf("%w: %v", errMalformed, v)
		}
	}()
	m, err := s.Receive(ctx)
	if err != nil {
		return err
	}
	d := &decoder{data: m.Data}
	if kind := d.int(); kind != assignKind || m.From != 0 {
		return errMalformed
	}
	s.assignment = d.assignment(s.Members())
	if d.end() != nil {
		return errMalformed
	}

	if s.lockstep {
		s.acked = make(chan struct{}, 1)
	}

	running, stop := context.WithCancel(ctx)
	defer stop()
	defer context.AfterFunc(s.Context(), stop)()
	cfg, done, err := s.host.Open(running, s.runSpec)
	if err != nil {
		return s.refuse(ctx, err)
	}
	if !cfg.Problem.Convex {
		s.sieve = new(sieve)
	}
	s.configure(&cfg)
	cfg.fillDefaults()
	whole := s.share
	s.share = whole.withSitesOnly()
	if s.population, err = spawn(running, cfg, whole, s.export); err != nil {
		return s.refuse(ctx, done(err))
	}
	var helpers sync.WaitGroup
	defer func() {
		stop()
		helpers.Wait()
		s.population.close()
		_ = done(nil)
	}()
	s.Send(0, newMessage(readyKind).data)

	err = s.listen(ctx, func() {
		s.host.Printf("running %d of %d cells for %s", s.population.collector.local, s.share.cells, s.Address(0))
		for _, member := range s.foreign {
			s.Watch(member)
		}
		helpers.Go(func() { s.deliver(running) })
		helpers.Go(func() { s.report(running, s.share.first, done) })
		s.population.start()
	})
	if peer, ok := errors.AsType[*link.PeerError](err); ok && peer.Member != 0 {
		e := newMessage(accuseKind, peer.Member-1)
		e.string(peer.Error())
		s.Send(0, e.data)
		return fmt.Errorf("host %s: %w", s.Address(peer.Member), err)
	}
	return err
}

// refuse tells the coordinator an error, and waits until that has ended the session.
func (s *service) refuse(ctx context.Context, err error) error {
	s.fail(err)
	for {
		if _, ended := s.Receive(ctx); ended != nil {
			return err
		}
	}
}

func (s *service) fail(err error) {
	e := newMessage(failedKind)
	e.string(err.Error())
	s.Send(0, e.data)
}

// listen acts on messages until the session ends.
func (s *service) listen(ctx context.Context, start func()) error {
	start = sync.OnceFunc(start)
	for {
		m, err := s.Receive(ctx)
		if err != nil {
			return err
		}
		d := &decoder{data: m.Data}
		switch d.int() {
		case startKind:
			start()
		case ackKind:
			s.forget(d.int())
		case recallKind:
			s.recall(d.int())
		case mailKind:
			s.receive(d)
		default:
			d.fail()
		}
		if err := d.end(); err != nil {
			return &link.PeerError{Member: m.From, Err: err}
		}
	}
}

// report sends the coordinator each round, or the failure of one.
func (s *service) report(ctx context.Context, generation int, explain func(error) error) {
	for ; ; generation++ {
		select {
		case s.acked <- struct{}{}:
		case <-ctx.Done():
			return
		}
		r, err := s.population.next(ctx, 1)
		if ctx.Err() != nil {
			return
		}
		if err != nil {
			s.fail(explain(err))
			return
		}
		s.sendRound(generation, r)
	}
}

func (s *service) sendRound(generation int, r *round) {
	if s.sieve != nil {
		s.sieve.sift(r)
	}
	e := newMessage(roundKind)
	e.bool(r.memories != nil)
	e.round(r)
	kept := columns{memories: r.memories}
	if s.keepsCells {
		kept.population, kept.states = r.population, r.states
	} else {
		e.cells(r.columns, s.share)
	}
	s.mu.Lock()
	s.kept[generation] = kept
	s.rounds++
	s.mu.Unlock()
	s.Send(0, e.data)
}

// forget drops what no checkpoint can need once a generation has been taken. Ctrl-C may
// come before that one has been observed.
func (s *service) forget(generation int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	delete(s.kept, generation-2)
	select {
	case <-s.acked:
	default:
	}
}

func (s *service) recall(generation int) {
	s.mu.Lock()
	kept := s.kept[generation]
	s.mu.Unlock()
	e := newMessage(recalledKind)
	s.share.each(func(site agents.Site) { e.memory(at(kept.memories, site.Cell)) })
	if s.keepsCells {
		e.cells(kept, s.share)
	}
	s.Send(0, e.data)
}
