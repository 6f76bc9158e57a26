package runtime_test

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/asynkron/protoactor-go/actor"

	"go.uber.org/goleak"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
	"github.com/vicinity-evo/vicinity/runtime"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// A countingHost runs the simulation, and counts the messages that its cells send and receive.
type countingHost struct{ sent, received atomic.Int64 }

func (*countingHost) Printf(string, ...any) {}

func (h *countingHost) Open(context.Context, []byte) (runtime.Config, func(error) error, error) {
	cfg := simulation()
	cfg.Actors.Sender = []actor.SenderMiddleware{func(next actor.SenderFunc) actor.SenderFunc {
		return func(c actor.SenderContext, to *actor.PID, envelope *actor.MessageEnvelope) {
			h.sent.Add(1)
			next(c, to, envelope)
		}
	}}
	cfg.Actors.Receiver = []actor.ReceiverMiddleware{func(next actor.ReceiverFunc) actor.ReceiverFunc {
		return func(c actor.ReceiverContext, envelope *actor.MessageEnvelope) {
			if _, ok := envelope.Message.(*agents.Message); ok {
				h.received.Add(1)
			}
			next(c, envelope)
		}
	}}
	return cfg, func(err error) error { return err }, nil
}

// startHosts returns two hosts, and the way to end each.
func startHosts(t *testing.T, h runtime.Host) (*runtime.Hosts, []func()) {
	t.Helper()
	if testenv.Race {
		t.Skip("each node that starts replaces gRPC's logger, which is not safe beside another in one process")
	}
	nodes := make([]*runtime.Node, 3)
	for i := range nodes {
		var err error
		if nodes[i], err = runtime.Listen("127.0.0.1:0", nil, "test"); err != nil {
			t.Fatal(err)
		}
	}
	t.Cleanup(nodes[0].Close)
	hosts := &runtime.Hosts{Node: nodes[0]}
	var ends []func()
	for _, node := range nodes[1:] {
		ctx, stop := context.WithCancel(t.Context())
		var serving sync.WaitGroup
		ready := make(chan struct{})
		serving.Go(func() { node.Serve(ctx, h, func() { close(ready) }) })
		<-ready
		end := sync.OnceFunc(func() {
			stop()
			serving.Wait()
			node.Close()
		})
		t.Cleanup(end)
		ends = append(ends, end)
		hosts.Addresses = append(hosts.Addresses, node.Address())
	}
	return hosts, ends
}

func TestStatesAndMiddlewareOnHosts(t *testing.T) {
	host, cfg := new(countingHost), simulation()
	want := mustRun(t, cfg).Digest()
	cfg.Hosts, _ = startHosts(t, host)
	if mustRun(t, cfg).Digest() != want {
		t.Error("the run on hosts differs")
	}
	const messages = 8 * 2 * 24 * 24 * 8 // generations, exchanges, cells and links
	if sent, received := host.sent.Load(), host.received.Load(); sent != messages || received != messages {
		t.Errorf("%d messages were seen being sent, and %d being received, of %d", sent, received, messages)
	}
}

// A searchHost runs a search whose every evaluation is reported, and keeps the bytes of its reports.
type searchHost struct{ reported chan int }

func search() runtime.Config {
	cfg := config()
	cfg.Topology, cfg.Scoring.Sparing, cfg.Limits.Generations = topology.Torus{Width: 10, Height: 10}, true, 40
	return cfg
}

func (searchHost) Open(context.Context, []byte) (runtime.Config, func(error) error, error) {
	return search(), func(err error) error { return err }, nil
}

func (h searchHost) Printf(format string, args ...any) {
	var bytes int
	if _, rest, ok := strings.Cut(fmt.Sprintf(format, args...), "its reports took "); ok && h.reported != nil {
		_, _ = fmt.Sscan(strings.ReplaceAll(rest, ":", " "), &bytes)
		h.reported <- bytes
	}
}

func TestHostsKeepTheirCells(t *testing.T) {
	host, cfg := searchHost{make(chan int, 2)}, search()
	want := mustRun(t, cfg)
	cfg.Hosts, _ = startHosts(t, host)
	var reported [2]int
	for i := range reported {
		cfg.SolutionsOnly = i == 1
		if got := mustRun(t, cfg); !reflect.DeepEqual(got.Generation, want.Generation) {
			t.Errorf("with SolutionsOnly %v the run on hosts differs", cfg.SolutionsOnly)
		}
		reported[i] = <-host.reported + <-host.reported
	}
	if reported[1] == 0 || 10*reported[1] > reported[0] {
		t.Errorf("the reports take %d bytes with the cells, and %d without", reported[0], reported[1])
	}
}

func TestKeptCellsAreLostWithTheirHost(t *testing.T) {
	want := mustRun(t, search())
	before := goleak.IgnoreCurrent()
	t.Cleanup(func() {
		// Protoactor goes on for some seconds after it has failed to reach a host.
		deadline := time.Now().Add(time.Minute)
		for goleak.Find(before) != nil && time.Now().Before(deadline) {
			time.Sleep(100 * time.Millisecond)
		}
	})
	for _, c := range []struct{ generation, lost int }{{7, 1}, {want.Number, 1}, {want.Number, 2}} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			cfg := search()
			var ends []func()
			cfg.Hosts, ends = startHosts(t, searchHost{})
			cfg.SolutionsOnly = true
			cfg.Observe = func(g runtime.Generation) error {
				for i := 0; i < c.lost && g.Number == c.generation; i++ {
					ends[i]()
				}
				return nil
			}
			got, err := runtime.Run(t.Context(), cfg)
			if !reflect.DeepEqual(got.Solutions, want.Solutions) {
				t.Errorf("got %v, want %v", got.Solutions, want.Solutions)
			}
			if c.lost == len(ends) {
				if !errors.Is(err, runtime.ErrNoHost) || got.Population != nil {
					t.Errorf("without hosts the run gives %d cells and %v", len(got.Population), err)
				}
			} else if err != nil || got.Digest() != want.Digest() || got.Stopped != want.Stopped {
				t.Errorf("the run differs, and is %s with %v", got.Stopped, err)
			}
		})
	}
}
