// Middleware runs a population in an actor system of its own, and counts the messages between cells
// with protoactor's middleware:
//
//	go run ./examples/middleware
package main

import (
	"context"
	"fmt"
	"log"
	"log/slog"
	"maps"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/asynkron/protoactor-go/actor"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/agents/maga"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/reals"
	"github.com/vicinity-evo/vicinity/runtime"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// A counter counts messages by their kind. Several cells send at once.
type counter struct {
	mu    sync.Mutex
	kinds map[string]int
}

func (c *counter) middleware(next actor.SenderFunc) actor.SenderFunc {
	return func(ctx actor.SenderContext, to *actor.PID, envelope *actor.MessageEnvelope) {
		if m, ok := envelope.Message.(*agents.Message); ok {
			c.mu.Lock()
			c.kinds[m.Kind]++
			c.mu.Unlock()
		}
		next(ctx, to, envelope)
	}
}

func sphere(_ operators.Problem, g operators.Genome, _ struct{}, _ *rand.Rand) (operators.Score, error) {
	var sum float64
	for _, x := range g.Reals {
		sum += x * x
	}
	return operators.Cost(sum), nil
}

func main() {
	system := actor.NewActorSystem(actor.WithLoggerFactory(func(*actor.ActorSystem) *slog.Logger { return slog.New(slog.DiscardHandler) }))
	defer system.Shutdown()
	sent := &counter{kinds: make(map[string]int)}

	_, err := runtime.Run(context.Background(), runtime.Config{
		Actors:    runtime.Actors{System: system, Sender: []actor.SenderMiddleware{sent.middleware}},
		Topology:  topology.Torus{Width: 5, Height: 5},
		Algorithm: maga.New(maga.Tuned()),
		Problem:   operators.Problem{Encoding: operators.Reals, Length: 5, Min: -1, Max: 1, Objectives: []string{"height"}},
		Operators: map[string]operators.Choice{
			agents.RoleInitializer: {Name: reals.Random},
			agents.RoleCompetition: {Name: reals.Blend},
			agents.RoleCrossover:   {Name: reals.Blend},
			agents.RoleMutation:    {Name: reals.Nudge},
			agents.RoleLocalSearch: {Name: reals.Nudges},
			agents.RoleFitness:     {Name: "sphere"},
		},
		Providers: []operators.Provider{reals.Operators(), operators.Set{operators.FitnessOf(operators.Spec{Name: "sphere"}, operators.Undecoded, sphere)}},
		Seed:      1,
		Limits:    runtime.Limits{Generations: 10},
	})
	if err != nil {
		log.Print(err)
		return
	}
	for _, kind := range slices.Sorted(maps.Keys(sent.kinds)) {
		fmt.Println(kind, sent.kinds[kind])
	}
}
