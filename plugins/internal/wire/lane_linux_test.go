package wire

import (
	"context"
	"errors"
	"net"
	"os"
	"path/filepath"
	"testing"

	"golang.org/x/sys/unix"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/vicinity-evo/vicinity/operators"
)

// A mirror answers each call with its parents. It refuses session 1, and holds session 2 up.
type mirror struct {
	UnimplementedOperatorsServer
	held func()
}

func (m mirror) Batch(_ context.Context, c *Calls) (Replies, func(), error) {
	switch c.Session {
	case 1:
		return nil, nil, errors.New("no such session")
	case 2:
		m.held()
	}
	return Map(c.Calls, func(call operators.Call) operators.Reply { return operators.Reply{Genomes: call.Parents} }), nil, nil
}

func laneClient(t *testing.T, server Server) Client {
	dir, err := SocketDir()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { os.RemoveAll(dir) })
	listener, err := net.ListenUnix("unix", &net.UnixAddr{Net: "unix", Name: filepath.Join(dir, "lanes")})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { listener.Close() })
	go ServeLanes(listener, server)
	c := NewClient(nil)
	t.Cleanup(c.CloseLanes)
	c.lanes.offer(listener.Addr().String())
	return c
}

func TestALaneTakesBatchesOfAnySize(t *testing.T) {
	c := laneClient(t, mirror{})
	for _, genes := range []int{3, laneSize/8 - 8, laneSize / 8, 5} {
		g := operators.Genome{Reals: make([]float64, genes)}
		g.Reals[genes-1] = float64(genes)
		replies, err := c.Batch(t.Context(), &Calls{Calls: []operators.Call{{Parents: []operators.Genome{g}}}}, nil)
		if err != nil || len(replies) != 1 || !replies[0].Genomes[0].Equal(g) {
			t.Errorf("%d genes do not come back: %v", genes, err)
		}
		if _, err := c.Batch(t.Context(), &Calls{Session: 1}, nil); err == nil || err.Error() != "no such session" {
			t.Errorf("a refusal is %v", err)
		}
	}
	if len(c.lanes.idle) != 1 {
		t.Errorf("one batch at a time has taken %d lanes", len(c.lanes.idle))
	}
}

func TestALaneThatIsGivenUpIsNotUsedAgain(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	c := laneClient(t, mirror{held: func() {
		cancel()
		<-t.Context().Done()
	}})
	if _, err := c.Batch(ctx, &Calls{Session: 2}, nil); status.Code(err) != codes.Unavailable {
		t.Errorf("got %v", err)
	}
	if replies, err := c.Batch(t.Context(), &Calls{Calls: make([]operators.Call, 3)}, nil); err != nil || len(replies) != 3 {
		t.Errorf("the next batch has %d replies and %v", len(replies), err)
	}
}

func TestTheOtherEndsMemoryCannotBeWritten(t *testing.T) {
	l := laneClient(t, mirror{}).lanes.take(t.Context())
	defer l.close()
	if unix.Mprotect(l.in, unix.PROT_READ|unix.PROT_WRITE) == nil {
		t.Error("it can be made writable")
	}
}

func TestLanesThatDoNotOpenAreLeftAlone(t *testing.T) {
	var ls lanes
	ls.offer(filepath.Join(t.TempDir(), "none"))
	if ls.take(t.Context()) != nil || ls.address != "" {
		t.Error("a missing socket is still in use")
	}
}
