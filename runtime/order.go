package runtime

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
)

// An order is the calls that one provider is given together.
type order struct {
	calls []operators.Call
	jobs  []job // by call
}

// A job says what a call is for.
type job struct {
	*binding
	generation int
	answer     *answer
	then       *sequel // of the request, or nil
	child      int     // for a call to the fitness, the offspring that it scores
}

func (o *order) add(call operators.Call, j job) {
	call.Operator = j.operator
	o.calls = append(o.calls, call)
	o.jobs = append(o.jobs, j)
}

func (o *order) reset() {
	o.calls = emptied(o.calls)
	o.jobs = o.jobs[:0]
}

// fill returns the reply to each call of an order, which is valid until the scratch is reset. That takes one round
// trip, unless a call brings its provider down.
func (g *gateway) fill(s *scratch, o order) []operators.Reply {
	if len(o.calls) == 0 {
		return nil
	}
	cut := g.cutoff.current.Load()
	isCut := func(i int) bool { return o.jobs[i].generation >= cut.generation }
	for i := range o.jobs {
		if isCut(i) {
			return g.fillRest(s, o, isCut, errAbandoned)
		}
	}

	replies, err := s.ask(cut.ctx, g.sessions[o.jobs[0].provider], o.calls)
	if err == nil && len(replies) != len(o.calls) {
		err = fmt.Errorf("%d replies came for %d calls", len(replies), len(o.calls))
	}
	if err == nil {
		return replies
	}
	if g.cutoff.current.Load() != cut {
		return g.fill(s, o)
	}

	from := o.jobs[0].from
	failure := &OperatorError{from, fmt.Errorf("%s: %w", from.Name(), err)}
	guilty, ok := errors.AsType[*operators.CallError](err)
	if !ok || guilty.Index < 0 || guilty.Index >= len(o.calls) {
		return slices.Repeat([]operators.Reply{{Err: failure}}, len(o.calls))
	}
	isGuilty := func(i int) bool { return i == guilty.Index }
	j := o.jobs[guilty.Index]
	if g.tolerant && j.binding == g.fitness {
		return g.fillRest(s, o, isGuilty, guilty.Err)
	}
	g.cutoff.lower(j.generation)
	return g.fillRest(s, o, isGuilty, failure)
}

// fillRest is fill for an order of which some calls are not to be made, and have failed.
func (g *gateway) fillRest(s *scratch, o order, hasFailed func(call int) bool, err error) []operators.Reply {
	var rest order
	for i, call := range o.calls {
		if !hasFailed(i) {
			rest.add(call, o.jobs[i])
		}
	}
	made := g.fill(s, rest)
	replies := make([]operators.Reply, len(o.calls))
	for i := range replies {
		if hasFailed(i) {
			replies[i].Err = err
		} else {
			replies[i], made = made[0], made[1:]
		}
	}
	return replies
}

// A lender is a session that can use the memory of its replies again, as that of an [operators.Set] can.
type lender interface {
	Lend(context.Context, []operators.Call) (replies []operators.Reply, giveBack func(), err error)
}

// ask returns a session's replies to some calls, which are valid until reset.
func (s *scratch) ask(ctx context.Context, session operators.Session, calls []operators.Call) ([]operators.Reply, error) {
	l, ok := session.(lender)
	if !ok {
		return session.Do(ctx, calls)
	}
	replies, giveBack, err := l.Lend(ctx, calls)
	s.loans = append(s.loans, giveBack)
	return replies, err
}
