package host

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/plugins/internal/wire"
)

// A session is opened anew in each process that its plugin has.
type session struct {
	plugin  *Plugin
	request *wire.OpenRequest
	// portion is the most calls that are sent at once. It is kept so small that they
	// take a fraction of the time-out together.
	portion atomic.Int64
	// timeouts counts those that were not one call's fault. After the first, scoring is
	// left to calls of its own, and after the second, batches take turns.
	timeouts atomic.Int64
	broken   error // under the plugin's gate

	mu     sync.Mutex
	in     *process // that opened belongs to
	opened *wire.OpenResponse
}

// Open implements [operators.Provider]. It sends the problem to the plugin.
func (p *Plugin) Open(ctx context.Context, problem operators.Problem, choices []operators.Choice) (operators.Session, error) {
	s := &session{plugin: p, request: &wire.OpenRequest{Problem: wire.FromProblem(problem)}}
	for _, choice := range choices {
		i := slices.IndexFunc(p.specs, func(spec operators.Spec) bool { return spec.Name == choice.Name })
		if i < 0 {
			return nil, fmt.Errorf("no operator is named %q", choice.Name)
		}
		var err error
		if choice.Params, err = p.specs[i].Complete(choice.Params); err != nil {
			return nil, err
		}
		s.request.Choices = append(s.request.Choices, wire.FromChoice(choice))
	}
	if p.opts.Timeout == 0 {
		s.portion.Store(math.MaxInt32)
	} else {
		s.portion.Store(1)
	}
	_, err := s.together(ctx, nil, nil)
	if isFault(err) {
		_, err = s.oneByOne(ctx, nil)
	}
	return s, err
}

func (s *session) Do(ctx context.Context, calls []operators.Call) ([]operators.Reply, error) {
	return s.do(ctx, calls, make([]operators.Reply, 0, len(calls)))
}

var spareReplies = sync.Pool{New: func() any { return new([]operators.Reply) }}

// Lend is Do for a caller that gives the list of the replies back, as the runtime does.
func (s *session) Lend(ctx context.Context, calls []operators.Call) (replies []operators.Reply, giveBack func(), err error) {
	room := spareReplies.Get().(*[]operators.Reply)
	*room = slices.Grow((*room)[:0], len(calls))[:len(calls)]
	replies, err = s.do(ctx, calls, (*room)[:0])
	return replies, func() {
		clear(*room)
		spareReplies.Put(room)
	}, err
}

// do appends the replies to an empty list that has room for them.
func (s *session) do(ctx context.Context, calls []operators.Call, replies []operators.Reply) ([]operators.Reply, error) {
	for len(calls) > 0 {
		n := min(len(calls), int(s.portion.Load()))
		some, err := s.together(ctx, calls[:n], replies[len(replies):][:0:n])
		if err != nil && ctx.Err() == nil {
			some, err = s.oneByOne(ctx, calls[:n])
		}
		if guilty, ok := errors.AsType[*operators.CallError](err); ok {
			guilty.Index += len(replies)
		}
		if err != nil {
			return nil, err
		}
		replies = append(replies, some...) // which are mostly in their place already
		calls = calls[n:]
	}
	return replies, nil
}

// together sends calls in one round trip, beside those of other goroutines.
func (s *session) together(ctx context.Context, calls []operators.Call, room []operators.Reply) ([]operators.Reply, error) {
	gate := s.plugin.gate.RLocker()
	if s.timeouts.Load() > 1 {
		gate = &s.plugin.gate
	}
	gate.Lock()
	defer gate.Unlock()
	if s.timeouts.Load() > 0 {
		calls = unscored(calls)
	}
	if s.broken != nil {
		return nil, s.broken
	}
	began := time.Now()
	replies, err := s.send(ctx, calls, room)
	switch took, limit, n := time.Since(began), s.plugin.opts.Timeout, int64(len(calls)); {
	case limit == 0 || n == 0:
	case errors.Is(err, errHung):
		s.portion.Store(1)
		s.timeouts.Add(1)
	case took > limit/4:
		s.portion.Store(max(n/2, 1))
	case took < limit/16 && n >= s.portion.Load():
		s.portion.Store(4 * n)
	}
	return replies, err
}

// unscored returns calls that each apply only their own operator.
func unscored(calls []operators.Call) []operators.Call {
	calls = slices.Clone(calls)
	for i := range calls {
		calls[i].Score = false
		calls[i].Then = nil
	}
	return calls
}

// The faults, after which a process is of no more use.
var (
	errDied = errors.New("the process died")
	errHung = errors.New("the process hung")
)

func isFault(err error) bool { return errors.Is(err, errDied) || errors.Is(err, errHung) }

// oneByOne repeats calls after a failure, or with none only opens the session. It has the process to
// itself and leaves scoring for later, so a further failure is that of one operator on one input.
func (s *session) oneByOne(ctx context.Context, calls []operators.Call) (replies []operators.Reply, err error) {
	s.plugin.gate.Lock()
	defer s.plugin.gate.Unlock()
	if err := s.reopen(ctx); err != nil {
		return nil, err
	}
	for i, call := range unscored(calls) {
		one, err := s.insist(ctx, fmt.Sprintf("operator %q", s.request.Choices[call.Operator].Name), []operators.Call{call})
		if ctx.Err() != nil {
			// The call may still be under way, and the next must not be blamed for what it does.
			s.plugin.abandon()
			return nil, ctx.Err()
		}
		if err != nil {
			return nil, &operators.CallError{Index: i, Err: err}
		}
		replies = append(replies, one...)
	}
	return replies, nil
}

// reopen opens the session in a process that is alive. If that fails, the session is broken for good.
func (s *session) reopen(ctx context.Context) error {
	if err := cmp.Or(s.broken, ctx.Err()); err != nil {
		return err
	}
	var names []string
	for _, choice := range s.request.Choices {
		names = append(names, choice.Name)
	}
	_, err := s.insist(ctx, fmt.Sprintf("building the operators %q", names), nil)
	if ctx.Err() != nil {
		return ctx.Err() // only this caller has given up
	}
	s.broken = err
	return err
}

// insist sends calls, to a new process each time that one dies of them.
func (s *session) insist(ctx context.Context, what string, calls []operators.Call) ([]operators.Reply, error) {
	const tries = 3
	p := s.plugin
	for try := 1; ; try++ {
		if p.process.lost.Load() {
			if err := p.restart(ctx); err != nil {
				return nil, err
			}
		}
		switch replies, err := s.send(ctx, calls, nil); {
		case errors.Is(err, errHung):
			p.blamed = p.process.output
			return nil, fmt.Errorf("%s did not finish within %v; if it is only slow, raise --call-timeout", what, p.opts.Timeout)
		case !errors.Is(err, errDied):
			return replies, err
		case try == tries:
			p.blamed = p.process.output
			return nil, fmt.Errorf("%s ended the process %d times in a row (%s)", what, tries, p.process.end())
		}
	}
}

// send makes one round trip, after opening the session in this process if need be.
func (s *session) send(ctx context.Context, calls []operators.Call, room []operators.Reply) ([]operators.Reply, error) {
	opened, err := s.open(ctx)
	if err != nil || len(calls) == 0 {
		return nil, err
	}
	replies, err := invoke(ctx, s.plugin, func(ctx context.Context, rpc wire.Client) (wire.Replies, error) {
		return rpc.Batch(ctx, &wire.Calls{Session: opened.Session, Calls: calls, Shortcuts: opened.Shortcuts}, room)
	})
	if err != nil {
		return nil, err
	}
	if len(replies) != len(calls) {
		return nil, fmt.Errorf("%d replies came for %d calls", len(replies), len(calls))
	}
	return replies, nil
}

func (s *session) open(ctx context.Context) (*wire.OpenResponse, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if process := s.plugin.process; s.in != process {
		opened, err := invoke(ctx, s.plugin, func(ctx context.Context, rpc wire.Client) (*wire.OpenResponse, error) {
			return rpc.Open(ctx, s.request)
		})
		if err != nil {
			return nil, err
		}
		s.in, s.opened = process, opened
	}
	return s.opened, nil
}

// invoke makes an RPC within the time-out. A process that is found at fault is marked as
// lost, and one that hangs is killed, which frees any other calls that it holds up.
func invoke[T any](ctx context.Context, p *Plugin, call func(context.Context, wire.Client) (T, error)) (none T, err error) {
	if p.process.lost.Load() {
		return none, errDied
	}
	limited := ctx
	if p.opts.Timeout > 0 {
		var cancel context.CancelFunc
		limited, cancel = context.WithTimeout(ctx, p.opts.Timeout)
		defer cancel()
	}
	resp, err := call(limited, p.process.rpc)
	switch code := status.Code(err); {
	case err == nil:
		return resp, nil
	case ctx.Err() != nil:
		return none, ctx.Err()
	case code == codes.DeadlineExceeded || limited.Err() != nil:
		if p.process.hung.Swap(true) {
			return none, errDied // another call found that out first
		}
		p.process.lost.Store(true)
		p.process.kill()
		return none, errHung
	case code == codes.Unavailable || code == codes.Canceled:
		p.process.lost.Store(true)
		return none, errDied
	}
	return none, errors.New(status.Convert(err).Message())
}

func (s *session) Close() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.in == nil || s.in.lost.Load() {
		return nil
	}
	ctx, cancel := context.WithTimeout(context.Background(), grace)
	defer cancel()
	_, err := s.in.rpc.Close(ctx, &wire.CloseRequest{Session: s.opened.Session})
	return err
}
