package runtime_test

import (
	"fmt"
	"log/slog"
	"maps"
	"path"
	"strings"
	"sync"
	"testing"

	"github.com/asynkron/protoactor-go/actor"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/runtime"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

func newSystem() *actor.ActorSystem {
	return actor.NewActorSystem(actor.WithLoggerFactory(func(*actor.ActorSystem) *slog.Logger { return slog.New(slog.DiscardHandler) }))
}

func processes(system *actor.ActorSystem) (n int) {
	for _, bucket := range system.ProcessRegistry.LocalPIDs.LocalPIDs {
		n += bucket.Count()
	}
	return n
}

// A wiretap counts messages by their ends and their kind.
type wiretap struct {
	mu     sync.Mutex
	counts map[string]int
}

func (w *wiretap) note(to *actor.PID, envelope *actor.MessageEnvelope) {
	if m, ok := envelope.Message.(*agents.Message); ok {
		w.add(m.From, path.Base(to.Id), m.Kind)
	}
}

func (w *wiretap) add(from int, to any, kind string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.counts == nil {
		w.counts = make(map[string]int)
	}
	w.counts[fmt.Sprintf("%d %v %s", from, to, kind)]++
}

func TestMiddlewareSeesEveryMessageAndChangesNothing(t *testing.T) {
	for _, schedule := range []agents.Schedule{agents.Sync, agents.NewRandom} {
		cfg := config()
		cfg.Topology, cfg.Schedule, cfg.Limits.Generations = topology.Torus{Width: 17, Height: 17}, schedule, 2
		want := mustRun(t, cfg).Digest()

		var traced, sent, received wiretap
		cfg.Trace = true
		cfg.Observe = func(g runtime.Generation) error {
			for _, hop := range g.Messages {
				traced.add(hop.From, hop.To, hop.Kind)
			}
			return nil
		}
		system := newSystem()
		before := processes(system)
		cfg.Actors = runtime.Actors{
			System: system,
			Sender: []actor.SenderMiddleware{func(next actor.SenderFunc) actor.SenderFunc {
				return func(c actor.SenderContext, to *actor.PID, envelope *actor.MessageEnvelope) {
					if c.ActorSystem() == system {
						sent.note(to, envelope)
					}
					next(c, to, envelope)
				}
			}},
			Receiver: []actor.ReceiverMiddleware{func(next actor.ReceiverFunc) actor.ReceiverFunc {
				return func(c actor.ReceiverContext, envelope *actor.MessageEnvelope) {
					received.note(c.Self(), envelope)
					next(c, envelope)
				}
			}},
		}
		if mustRun(t, cfg).Digest() != want {
			t.Errorf("%s: the middleware changes the run", schedule)
		}
		if len(traced.counts) == 0 || !maps.Equal(sent.counts, traced.counts) || !maps.Equal(received.counts, traced.counts) {
			t.Errorf("%s: %d kinds of message are traced, %d sent and %d received", schedule, len(traced.counts), len(sent.counts), len(received.counts))
		}
		if left := processes(system) - before; left != 0 {
			t.Errorf("%d actors are left in the system", left)
		}
	}
}

func TestCellsCannotDoWithoutTheirActors(t *testing.T) {
	for want, meddle := range map[string]func(c actor.SenderContext, to *actor.PID) (pass bool){
		"deadlock": func(actor.SenderContext, *actor.PID) bool { return false },
		"cell 7: its actor was stopped from outside": func(c actor.SenderContext, to *actor.PID) bool {
			c.ActorSystem().Root.Stop(to)
			return true
		},
	} {
		cfg := config()
		cfg.Actors.System = newSystem()
		cfg.Actors.Sender = []actor.SenderMiddleware{func(next actor.SenderFunc) actor.SenderFunc {
			return func(c actor.SenderContext, to *actor.PID, envelope *actor.MessageEnvelope) {
				if path.Base(to.Id) != "7" || meddle(c, to) {
					next(c, to, envelope)
				}
			}
		}}
		if _, err := runtime.Run(t.Context(), cfg); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
