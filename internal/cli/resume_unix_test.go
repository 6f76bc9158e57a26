//go:build unix

package cli_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
)

// eventful is a run in which cells carry all that they can: external sets, news, delayed messages and downtime.
func eventful(generations int, more ...string) []string {
	return append([]string{
		"route", "--minimize=length,time", "--topology=torus:6x4", "--schedule=new-random", "--loss=0.1", "--delay=1", "--failure=0.02",
		"--seed=3", "--in-process", "--json", fmt.Sprint("--generations=", generations),
	}, more...)
}

func TestTwentyKills(t *testing.T) {
	if testenv.Race {
		t.Skip("most of this is starting processes")
	}
	const generations = 900
	whole, broken := t.TempDir(), t.TempDir()
	start(t, eventful(generations, "--out", whole)...).exits(0)

	p, rng := start(t, eventful(generations, "--out", broken, "--checkpoint-every=3")...), rand.New(rand.NewPCG(1, 1))
	for kill := range 20 {
		// Every fourth is killed while it starts, and the others a while after they have got further.
		if kill%4 != 3 {
			p.reaches(broken, 20*kill)
		}
		time.Sleep(time.Duration(rng.IntN(20_000+40_000*(kill%4/3))) * time.Microsecond)
		p.signal(syscall.SIGKILL)
		<-p.ended
		p = start(t, "resume", broken, "--in-process", fmt.Sprint("--workers=", 1+kill%3))
	}
	p.exits(0)
	sameRun(t, broken, whole)
}

func TestTerminatedRunIsLockedAndGoesOn(t *testing.T) {
	whole, broken := t.TempDir(), t.TempDir()
	p := start(t, eventful(1e6, "--out", broken)...)
	p.reaches(broken, 5)
	for _, args := range [][]string{{"resume", broken}, eventful(1, "--out", broken, "--overwrite")} {
		second := start(t, args...)
		second.says("another run is writing to")
		second.exits(2)
	}
	p.signal(syscall.SIGTERM)
	last := p.exits(130).Generations

	p = start(t, "resume", broken, fmt.Sprint("--generations=", last+5))
	p.says(fmt.Sprint("going on from generation ", last))
	p.exits(0)
	start(t, eventful(last+5, "--out", whole)...).exits(0)
	sameRun(t, broken, whole)
}

func TestReportOutlastsAKillAndAnInterrupt(t *testing.T) {
	if testenv.Race {
		t.Skip("most of this is drawing")
	}
	dir := t.TempDir()
	start(t, eventful(2, "--out", dir)...).exits(0)
	start(t, "report", dir).exits(0)

	p := start(t, "resume", dir, "--in-process", "--generations=1000000")
	p.reaches(dir, 5)
	p.signal(syscall.SIGKILL)
	<-p.ended

	p = start(t, "resume", dir, "--in-process", "--json")
	p.says("going on from generation")
	p.reaches(dir, 200)
	p.signal(syscall.SIGINT)
	result := p.exits(130)
	p.says("written afresh")
	page, err := os.ReadFile(filepath.Join(dir, "report.html"))
	if err != nil || !strings.Contains(string(page), result.Digest) || result.Digest == "" {
		t.Errorf("the report is not that of generation %d: %v", result.Generations, err)
	}
}

// A limit on the size of files stands in for a full disk.
func TestFullDiskLosesNoCheckpoint(t *testing.T) {
	whole, broken := t.TempDir(), t.TempDir()
	run := []string{"route", "--preset=paper", "--topology=torus:20x20", "--seed=1", "--in-process", "--checkpoint-every=1"}
	start(t, append(run, "--generations=4", "--out", whole)...).exits(0)
	start(t, append(run, "--generations=2", "--out", broken)...).exits(0)

	out, _ := exec.CommandContext(t.Context(), "sh", "-c", `ulimit -f 32; vicinity resume "$0" --generations 4 --in-process; echo status $?`, broken).CombinedOutput()
	if text := string(out); !strings.Contains(text, "saving a checkpoint") || !strings.Contains(text, "make room") || !strings.Contains(text, "status 1") {
		t.Errorf("got %s", out)
	}
	if kept, _ := os.ReadDir(filepath.Join(broken, "checkpoints")); len(kept) != 3 || kept[2].Name() != "000000002.checkpoint" {
		t.Errorf("the checkpoints are %v", kept)
	}
	start(t, "resume", broken).exits(0)
	sameRun(t, broken, whole)
}
