//go:build unix

package host_test

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"syscall"
	"testing"
	"time"

	"go.uber.org/goleak"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/bits"
	"github.com/vicinity-evo/vicinity/plugins"
	"github.com/vicinity-evo/vicinity/plugins/host"
)

var set = operators.Set{
	operators.Define(operators.Spec{
		Name: "echo", Doc: "appends the problem's size", Problem: "p", Encodings: []operators.Encoding{"e"}, Parents: 1,
		Params: []operators.Param{{Name: "k", Doc: "a number", Default: 2, Min: 1, Max: 3, Integer: true}},
	}, func(p operators.Problem, params operators.Params) (operators.Crossover, error) {
		if len(p.Data) == 0 {
			return nil, errors.New("no data")
		}
		return func(parents []operators.Genome, rng *rand.Rand) operators.Genome {
			child := parents[0].Clone()
			child.Reals = append(child.Reals, float64(len(p.Data)), params["k"], rng.Float64())
			return child
		}, nil
	}),
	operators.Plain(operators.Spec{Name: "size"}, operators.Fitness(func(g operators.Genome, rng *rand.Rand) (operators.Score, error) {
		return operators.Score{{Objectives: []float64{float64(g.Len()), rng.Float64()}, Violation: 1}}, nil
	})),
	operators.Plain(operators.Spec{Name: "pid"}, operators.Initializer(func(*rand.Rand) operators.Genome {
		return operators.Genome{Ints: []int32{int32(os.Getpid())}}
	})),
	operators.Plain(operators.Spec{Name: "spawn"}, operators.Initializer(func(*rand.Rand) operators.Genome {
		child := exec.Command(os.Args[0], "silent")
		child.Stdin = os.Stdin
		if err := child.Start(); err != nil {
			panic(err)
		}
		return operators.Genome{}
	})),
	operators.Plain(operators.Spec{Name: "exit"}, operators.Initializer(func(*rand.Rand) operators.Genome {
		fmt.Fprintln(os.Stderr, "no licence")
		os.Exit(1)
		return operators.Genome{}
	})),
	operators.Plain(operators.Spec{Name: "panic"}, operators.Initializer(func(*rand.Rand) operators.Genome { panic("oops") })),
	operators.Plain(operators.Spec{Name: "crash"}, operators.Initializer(func(*rand.Rand) operators.Genome {
		go panic("last words")
		select {}
	})),
}

// TestMain lets the test binary play a plugin, or a host that is to be killed.
func TestMain(m *testing.M) {
	switch os.Args[len(os.Args)-1] {
	case "plugin":
		plugins.Serve(set...)
	case "bits":
		plugins.Serve(bits.Operators()...)
	case "chatty":
		fmt.Println("hello")
		plugins.Serve(set...)
	case "future":
		fmt.Println("1|99|unix|/nowhere|grpc")
		time.Sleep(time.Hour)
	case "silent":
		time.Sleep(time.Hour)
	case "broken":
		fmt.Fprintln(os.Stderr, "missing library")
		os.Exit(1)
	case "host":
		// Its plugin has a child, and is frozen, so that it cannot clean up after itself.
		ctx := context.Background()
		p, _ := host.Start(ctx, os.Args[0], host.Options{Args: []string{"plugin"}})
		_, _ = operators.Apply(ctx, p, operators.Problem{}, operators.Choice{Name: "spawn"}, operators.Call{})
		r, _ := operators.Apply(ctx, p, operators.Problem{}, operators.Choice{Name: "pid"}, operators.Call{})
		fmt.Println(syscall.Kill(int(r[0].Genomes[0].Ints[0]), syscall.SIGSTOP))
		time.Sleep(time.Hour)
	default:
		goleak.VerifyTestMain(m)
	}
}

func start(t *testing.T) *host.Plugin {
	t.Helper()
	p, err := host.Start(t.Context(), os.Args[0], host.Options{Args: []string{"plugin"}})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(p.Close)
	return p
}

// call makes one call to the first of the chosen operators.
func call(t *testing.T, p operators.Provider, data []byte, c operators.Call, choices ...operators.Choice) (operators.Reply, error) {
	t.Helper()
	s, err := p.Open(t.Context(), operators.Problem{Data: data}, choices)
	if err != nil {
		return operators.Reply{}, err
	}
	defer s.Close()
	replies, err := s.Do(t.Context(), []operators.Call{c})
	if err != nil {
		return operators.Reply{}, err
	}
	return replies[0], replies[0].Err
}

func TestPluginIsLikeInProcess(t *testing.T) {
	// A socket's path holds less than this, and gRPC by default only 4 MiB.
	t.Setenv("TMPDIR", filepath.Join(t.TempDir(), strings.Repeat("x", 120)))
	data := make([]byte, 5<<20)
	c := operators.Call{Parents: []operators.Genome{{Ints: []int32{-1, 1 << 30}, Reals: make([]float64, 1<<20)}}, Seed: 1 << 63, Score: true}
	choices := []operators.Choice{{Name: "echo", Params: operators.Params{"k": 3}}, {Name: "size"}}

	p := start(t)
	if !reflect.DeepEqual(p.Specs(), set.Specs()) {
		t.Errorf("the plugin offers %v, want %v", p.Specs(), set.Specs())
	}
	want, _ := call(t, set, data, c, choices...)
	if got, err := call(t, p, data, c, choices...); err != nil || len(got.Scores) != 1 || !reflect.DeepEqual(got, want) {
		t.Errorf("got scores %v, %v; want %v", got.Scores, err, want.Scores)
	}
}

func TestFaultsAreExplained(t *testing.T) {
	for _, c := range [][2]string{
		{"echo", `operator "echo": no data`}, {"panic", "host_test.go"}, {"crash", "| panic: last words"}, {"exit", "| no licence"},
	} {
		p := start(t)
		if _, err := call(t, p, nil, operators.Call{}, operators.Choice{Name: c[0]}); err == nil || !strings.Contains(err.Error()+p.LastWords(), c[1]) {
			t.Errorf("%s: got %v, want %s", c[0], err, c[1])
		}
	}
}

func pid(t *testing.T, s operators.Session) (int, error) {
	t.Helper()
	replies, err := s.Do(t.Context(), []operators.Call{{}})
	if err != nil {
		return 0, err
	}
	return int(replies[0].Genomes[0].Ints[0]), nil
}

func TestASessionOutlivesItsProcess(t *testing.T) {
	script := filepath.Join(t.TempDir(), "script")
	write := func(comment string) {
		if err := os.WriteFile(script, fmt.Appendf(nil, "#!/bin/sh\nexec '%s' plugin # %s\n", os.Args[0], comment), 0o777); err != nil {
			t.Fatal(err)
		}
	}
	write("")
	p, err := host.Start(t.Context(), script, host.Options{Timeout: 2 * time.Second})
	if err != nil {
		t.Fatal(err)
	}
	defer p.Close()
	s, err := p.Open(t.Context(), operators.Problem{}, []operators.Choice{{Name: "pid"}})
	if err != nil {
		t.Fatal(err)
	}
	last, _ := pid(t, s)
	for _, signal := range []syscall.Signal{syscall.SIGKILL, syscall.SIGSTOP} {
		_ = syscall.Kill(last, signal)
		next := last
		for next == last && err == nil { // a signal takes a moment
			next, err = pid(t, s)
		}
		if err != nil || syscall.Kill(last, 0) == nil {
			t.Fatalf("after %v: got %v, or the old process is left", signal, err)
		}
		last = next
	}

	write("built again")
	_ = syscall.Kill(last, syscall.SIGKILL)
	for next := last; next == last; {
		next, err = pid(t, s)
	}
	if err == nil || !strings.Contains(err.Error(), "its file has changed") {
		t.Errorf("got %v, want a refusal to start another program", err)
	}
}

func TestBadStarts(t *testing.T) {
	for _, c := range [][3]string{
		{os.Args[0], "chatty", "hello"},
		{os.Args[0], "future", "version: 99"},
		{os.Args[0], "broken", "| missing library"},
		{"nothing", "", "no such file"},
		{".", "", "it is a folder"},
		{"host_test.go", "", "not executable"},
	} {
		if _, err := host.Start(t.Context(), c[0], host.Options{Args: c[1:2]}); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%s %s: got %v, want %s", c[0], c[1], err, c[2])
		}
	}
}

func TestStartCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
	defer cancel()
	if _, err := host.Start(ctx, os.Args[0], host.Options{Args: []string{"silent"}}); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v", err)
	}
}

// tempDir returns a folder for sockets, with a path that is short enough.
func tempDir(t *testing.T) string {
	t.Helper()
	dir, err := os.MkdirTemp("/tmp", "")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = os.RemoveAll(dir) })
	t.Setenv("TMPDIR", dir)
	return dir
}

func files(dir string) int {
	entries, _ := os.ReadDir(dir)
	return len(entries)
}

func TestCloseLeavesNothing(t *testing.T) {
	for _, state := range []syscall.Signal{syscall.SIGCONT, syscall.SIGSTOP} {
		dir := tempDir(t)
		p := start(t)
		r, err := call(t, p, nil, operators.Call{}, operators.Choice{Name: "pid"})
		if err != nil {
			t.Fatal(err)
		}
		pid := int(r.Genomes[0].Ints[0])
		if err := syscall.Kill(pid, state); err != nil || files(dir) != 1 {
			t.Fatal(err, files(dir))
		}
		p.Close()
		if err := syscall.Kill(pid, 0); !errors.Is(err, syscall.ESRCH) || files(dir) != 0 {
			t.Errorf("%v: signalling the closed plugin gives %v, and %d files are left", state, err, files(dir))
		}
	}
}

// witness returns a file for processes to inherit as their input, and a function
// that waits until all of them have ended.
func witness(t *testing.T) (input *os.File, wait func()) {
	t.Helper()
	input, feed, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	return input, func() {
		t.Helper()
		_ = input.Close()
		defer feed.Close()
		_ = feed.SetWriteDeadline(time.Now().Add(time.Minute))
		if _, err := io.WriteString(feed, strings.Repeat("x", 1<<22)); !errors.Is(err, syscall.EPIPE) {
			t.Errorf("a process is left: writing to its input gives %v", err)
		}
	}
}

func TestCloseEndsAPluginsChildren(t *testing.T) {
	input, wait := witness(t)
	stdin := os.Stdin
	os.Stdin = input // which go-plugin hands on
	p := start(t)
	os.Stdin = stdin
	if _, err := call(t, p, nil, operators.Call{}, operators.Choice{Name: "spawn"}); err != nil {
		t.Fatal(err)
	}
	p.Close()
	wait()
}

func TestPluginEndsWithAKilledHost(t *testing.T) {
	dir := tempDir(t)
	input, wait := witness(t)
	cmd := exec.CommandContext(t.Context(), os.Args[0], "host")
	cmd.Stdin = input
	output, _ := cmd.StdoutPipe()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	if line, _ := bufio.NewReader(output).ReadString('\n'); line != "<nil>\n" || files(dir) != 1 {
		t.Fatalf("the host says %q, with %d files", line, files(dir))
	}
	_ = cmd.Process.Kill()
	_ = cmd.Wait()
	if wait(); files(dir) != 0 {
		t.Errorf("%d files are left", files(dir))
	}
}
