package simulation

import (
	"context"
	"errors"
	"sync"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/runtime"
)

// A merger is a plugin as many runs share it. A small population has only a few calls to make at a time, and
// would spend its life on round trips. So the calls that come while others are under way are sent as one batch.
//
// It is its own session, of the one model with which it was opened.
type merger struct {
	operators.Provider
	session operators.Session
	waiting chan *share
	senders sync.WaitGroup
}

// A share is one run's part of a batch.
type share struct {
	calls   []operators.Call
	replies []operators.Reply
	err     error
	done    chan struct{}
}

// openMerger has at most so many batches under way. Its calls end with ctx, and not with their own contexts, since
// a batch is not one run's to cancel.
func openMerger(ctx context.Context, cfg runtime.Config, batches int) (*merger, error) {
	const mostWaiting = 1 << 10
	m := &merger{Provider: cfg.Providers[0], waiting: make(chan *share, mostWaiting)}
	var err error
	if m.session, err = m.Provider.Open(ctx, cfg.Problem, []operators.Choice{cfg.Operators[agents.RoleModel]}); err != nil {
		return nil, err
	}
	for range batches {
		m.senders.Go(func() {
			for first := range m.waiting {
				m.send(ctx, m.gather(first, cfg.BatchSize))
			}
		})
	}
	return m, nil
}

func (m *merger) Open(context.Context, operators.Problem, []operators.Choice) (operators.Session, error) {
	return m, nil
}

func (m *merger) Do(_ context.Context, calls []operators.Call) ([]operators.Reply, error) {
	s := &share{calls: calls, done: make(chan struct{})}
	m.waiting <- s
	<-s.done
	return s.replies, s.err
}

// Close leaves the session to the other runs.
func (*merger) Close() error { return nil }

// shutDown is for when no run is left.
func (m *merger) shutDown() {
	close(m.waiting)
	m.senders.Wait()
	_ = m.session.Close() // which has no bearing on a result
}

// gather returns a share and those that wait behind it, until they have a batch's calls.
func (m *merger) gather(first *share, batchSize int) []*share {
	shares := []*share{first}
	for calls := len(first.calls); calls < batchSize; {
		select {
		case s := <-m.waiting:
			shares = append(shares, s)
			calls += len(s.calls)
		default:
			return shares
		}
	}
	return shares
}

func (m *merger) send(ctx context.Context, shares []*share) {
	var calls []operators.Call
	for _, s := range shares {
		calls = append(calls, s.calls...)
	}
	replies, err := m.session.Do(ctx, calls)
	for _, s := range shares {
		switch {
		case err == nil:
			s.replies, replies = replies[:len(s.calls)], replies[len(s.calls):]
		case len(shares) == 1:
			s.err = err
		default: // to find whose failure it is
			s.replies, s.err = m.session.Do(ctx, s.calls)
		}
		close(s.done)
	}
}

// blame has the error of a run name the plugin, and not the merger, which may be nil.
func (m *merger) blame(err error) error {
	if failure, ok := errors.AsType[*runtime.OperatorError](err); ok && m != nil {
		failure.Provider = m.Provider
	}
	return err
}
