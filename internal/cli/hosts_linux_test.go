package cli_test

import (
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func TestCoordinatorOnAllAddressesGivesItsOwn(t *testing.T) {
	l := newLAN(t)
	coordinator := l.addMachine()
	host, address := l.addMachine().serve()
	want := start(t, eventful(3)...).exits(0)
	for _, listen := range []string{"0.0.0.0:7000", ":7000"} {
		p := coordinator.start(eventful(3, "--hosts", address, "--listen", listen)...)
		if got := p.exits(0); got.Digest != want.Digest || strings.Contains(p.String(), "lost host") {
			t.Errorf("the digest is %s, want %s, after\n%s", got.Digest, want.Digest, p)
		}
	}
	host.says("cells for " + coordinator.ip + ":7000")
}

// largeRun has a problem of about 13 MB, which takes a slow link longer than a peer may be silent.
func largeRun(t *testing.T) []string {
	grid := filepath.Join(t.TempDir(), "grid.csv")
	start(t, "generate", "grid", "--width=400", "--height=400", "--seed=1", "--out", grid).exits(0)
	return []string{"route", grid, "--undirected", "--from=1", "--to=3", "--minimize=cost", "--topology=ring:4", "--generations=1", "--seed=1", "--in-process", "--json"}
}

func TestHostBehindASlowLinkIsKept(t *testing.T) {
	l := newLAN(t)
	coordinator, slow, doomed := l.addMachine(), l.addMachine(), l.addMachine()
	slow.slowDown()
	_, slowAddress := slow.serve()
	doomedHost, doomedAddress := doomed.serve()
	run := largeRun(t)
	want := start(t, run...).exits(0)

	// The run begins again while most of the problem is still on its way, and must not wait behind that.
	p := coordinator.start(append(run, "--hosts", slowAddress+","+doomedAddress)...)
	p.until(func() bool { return slow.received() > 1e6 })
	doomedHost.signal(syscall.SIGKILL)
	if got := p.exits(0); got.Digest != want.Digest || strings.Contains(p.String(), "lost host "+slowAddress) {
		t.Errorf("the digest is %s, want %s, after\n%s", got.Digest, want.Digest, p)
	}
	if received := slow.received(); received < 10e6 {
		t.Errorf("the slow host received %d bytes, which are too few to show anything", received)
	}
}

func TestPartitionChangesNothing(t *testing.T) {
	const generations = 120
	l := newLAN(t)
	coordinator, near, far := l.addMachine(), l.addMachine(), l.addMachine()
	_, nearAddress := near.serve()
	farHost, farAddress := far.serve()
	hosts := "--hosts=" + nearAddress + "," + farAddress
	whole, broken := t.TempDir(), t.TempDir()
	start(t, eventful(generations, "--out", whole)...).exits(0)

	p := coordinator.start(eventful(generations, "--out", broken, "--checkpoint-every=7", hosts)...)
	p.reaches(broken, 10)
	far.unplug()
	p.says("going on without host " + farAddress + ", which leaves 1")
	p.exits(0)
	sameRun(t, broken, whole)

	// Once the network heals, the host serves the next run.
	farHost.says("is over")
	far.plugIn()
	again := t.TempDir()
	p = coordinator.start(eventful(generations, "--out", again, hosts)...)
	if p.exits(0); strings.Contains(p.String(), "lost host") {
		t.Errorf("after the partition:\n%s", p)
	}
	sameRun(t, again, whole)
}
