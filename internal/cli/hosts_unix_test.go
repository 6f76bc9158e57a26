//go:build unix

package cli_test

import (
	"fmt"
	"net"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
)

// startHosts returns them, and the flag that names them.
func startHosts(t *testing.T, n int, flags ...string) (hosts []*process, flag string) {
	var addresses []string
	for i := range n {
		hosts = append(hosts, start(t, append([]string{"host", "--listen=127.0.0.1:0", "--in-process", fmt.Sprint("--workers=", 1+i)}, flags...)...))
	}
	for _, h := range hosts {
		addresses = append(addresses, h.says(`listening on (\S+)`))
	}
	return hosts, "--hosts=" + strings.Join(addresses, ",")
}

func TestHostsGiveTheSameRun(t *testing.T) {
	t.Parallel()
	_, hosts := startHosts(t, 3)
	runs := [][]string{
		eventful(20),
		{"simulate", "wolf-sheep", "--topology=moore:8x8", "--generations=8", "--loss=0.1", "--failure=0.05"},
		{"flow", "--generations=5", "--schedule=uniform"},
		{"simulate", "dilemma", "--topology=scalefree:40", "--generations=4", "--schedule=uniform"},
		{"simulate", "schelling", "--topology=moore-grid:6x6:2", "--generations=4", "--runs=2"},
		{"route", "--generations=5", "--topology=smallworld:30"},
		{"design", "--generations=3", "--preset=paper", "--topology=complete:2", "--set=climbs=1"},
		{"takeover", "--topology=islands:3x4", "--selection=rank", "--runs=2", "--start=0"},
	}
	for _, run := range runs[:map[bool]int{true: 2, false: len(runs)}[testenv.Race]] {
		here, there := t.TempDir(), t.TempDir()
		run = append(run, "--seed=3", "--in-process", "--checkpoint-every=2")
		start(t, append(run, "--out", here)...).exits(0)
		start(t, append(run, "--out", there, hosts)...).exits(0)
		sameRun(t, there, here)
	}

	// A checkpoint does not depend on where it was taken.
	whole, moved := t.TempDir(), t.TempDir()
	start(t, eventful(12, "--out", whole)...).exits(0)
	start(t, eventful(4, "--out", moved)...).exits(0)
	start(t, "resume", moved, "--generations=8", "--in-process", hosts).exits(0)
	start(t, "resume", moved, "--generations=12", "--in-process").exits(0)
	if sameRun(t, moved, whole); testenv.Race {
		return
	}

	var tables [2][]byte
	for i, where := range []string{"--workers=2", hosts} {
		dir := t.TempDir()
		start(t, "study", "testdata/names.yaml", "--in-process", "--out", dir, where).exits(0)
		tables[i], _ = os.ReadFile(filepath.Join(dir, "runs.csv"))
	}
	if string(tables[0]) != string(tables[1]) {
		t.Errorf("a study has other runs on hosts:\n%s\n%s", tables[0], tables[1])
	}
}

func TestLostHostChangesNothing(t *testing.T) {
	t.Parallel()
	const generations = 120
	whole := t.TempDir()
	start(t, eventful(generations, "--out", whole)...).exits(0)
	for _, signal := range []syscall.Signal{syscall.SIGKILL, syscall.SIGSTOP} {
		t.Run(signal.String(), func(t *testing.T) {
			t.Parallel()
			hosts, flag := startHosts(t, 3)
			dir := t.TempDir()
			p := start(t, eventful(generations, "--out", dir, "--checkpoint-every=7", flag)...)
			p.reaches(dir, 10)
			hosts[1].signal(signal)
			p.says(`going back to generation \d+`)
			p.says("going on without host " + hosts[1].says(`listening on (\S+)`) + ", which leaves 2")
			p.exits(0)
			sameRun(t, dir, whole)

			// One that thaws finds its run gone, and serves the next.
			if hosts[1].signal(syscall.SIGCONT); signal == syscall.SIGSTOP {
				start(t, eventful(1, flag)...).exits(0)
			}
		})
	}
}

func TestHostsOutliveTheirCoordinator(t *testing.T) {
	t.Parallel()
	hosts, flag := startHosts(t, 2)
	for _, signal := range []syscall.Signal{syscall.SIGKILL, syscall.SIGSTOP} {
		dir := t.TempDir()
		p := start(t, eventful(1e6, "--out", dir, flag)...)
		p.reaches(dir, 2)
		p.signal(signal)
	}
	p := start(t, eventful(2, flag)...)
	p.exits(0)
	hosts[0].says("silent for")
}

// What a host still had to tell one coordinator must not be held against the next at the same address.
func TestCoordinatorsTakeTurnsAtOneAddress(t *testing.T) {
	t.Parallel()
	hosts, flag := startHosts(t, 2)
	// No other test listens on this address, so the port stays free.
	listener, err := net.Listen("tcp", "127.0.0.2:0")
	if err != nil {
		t.Skip("this test needs a second loopback address")
	}
	listen := "--listen=" + listener.Addr().String()
	listener.Close()
	for range 6 {
		p := start(t, eventful(3, flag, listen)...)
		if p.exits(0); strings.Contains(p.String(), "lost host") {
			t.Fatalf("%s\nThe hosts say:\n%s\n%s", p, hosts[0], hosts[1])
		}
	}
}

func TestHostsRunOnlyTheirOwnPlugins(t *testing.T) {
	t.Parallel()
	if testenv.Race {
		t.Skip("most of this is copying genomes")
	}
	plugin := testenv.Build(t, "examples/rastrigin")
	// Each host's four cells show the others 4.5 MB in each exchange, which is past gRPC's usual limit.
	run := []string{"run", "../../examples/rastrigin/rastrigin.yaml", "--plugin", plugin, "--set=problem.dimensions=140000", "--topology=complete:12",
		"--generations=1", "--set=local-search.tries=1", "--in-process", "--json"}
	want := start(t, run...).exits(0)

	_, without := startHosts(t, 1)
	p := start(t, append(run, without)...)
	p.says(`it has no plugin with the checksum of "rastrigin"`)
	p.exits(1)

	_, with := startHosts(t, 3, "--plugin", plugin)
	p = start(t, append(run, with)...)
	if got := p.exits(0); got.Digest != want.Digest || strings.Contains(p.String(), "lost host") {
		t.Errorf("the digest is %s, want %s, after %.1000s", got.Digest, want.Digest, p)
	}
}

func TestCredentials(t *testing.T) {
	t.Parallel()
	ours, theirs := filepath.Join(t.TempDir(), "ours.pem"), filepath.Join(t.TempDir(), "theirs.pem")
	start(t, "credentials", ours).exits(0)
	start(t, "credentials", theirs).exits(0)
	start(t, "credentials", ours).exits(2)
	_, hosts := startHosts(t, 2, "--credentials", ours)
	for _, flags := range [][]string{{hosts}, {hosts, "--credentials", theirs}} {
		p := start(t, eventful(2, flags...)...)
		p.says("cannot be used: it has other credentials")
		p.exits(1)
	}
	if got, want := start(t, eventful(2, hosts, "--credentials", ours)...).exits(0), start(t, eventful(2)...).exits(0); got.Digest != want.Digest {
		t.Errorf("the digest is %s, want %s", got.Digest, want.Digest)
	}
}
