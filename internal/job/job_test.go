package job

import (
	"strings"
	"testing"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/runtime"
)

func TestACheckpointMustFitTheProblem(t *testing.T) {
	var saved *runtime.Checkpoint
	run := func(to string, o Observer) error {
		j := &Job{Config: config.Config{Problem: "route", Route: config.Route{To: to}, Topology: "ring:4", Limits: config.Limits{Generations: 1}}}
		defer j.Close()
		if err := j.Prepare(t.Context(), Placement{}); err != nil {
			t.Fatal(err)
		}
		_, err := j.Run(t.Context(), o)
		return err
	}
	save := func(c *runtime.Checkpoint) error {
		saved = c
		return nil
	}
	if err := run("Lighthouse", Observer{Save: save}); err != nil {
		t.Fatal(err)
	}
	if err := run("Lighthouse", Observer{From: saved}); err != nil {
		t.Errorf("its own problem refuses it: %v", err)
	}
	if err := run("Tannery", Observer{From: saved}); err == nil || !strings.Contains(err.Error(), "does not fit the problem") {
		t.Errorf("another problem gives %v", err)
	}
}
