package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/vicinity-evo/vicinity/internal/job"
	"github.com/vicinity-evo/vicinity/runtime"
)

// A trace records every message between cells as a line of JSON.
type trace struct {
	file stream
	enc  *json.Encoder
}

type traceLine struct {
	From       int    `json:"from"`
	To         int    `json:"to"`
	Kind       string `json:"kind"`
	Generation int    `json:"generation"`
}

// checkTrace refuses to replace anything but an earlier trace, which its seed
// can make again. Overwrite lifts that, except for the files that a run needs.
func checkTrace(path string, overwrite bool, needed []string) error {
	if slices.ContainsFunc(needed, func(other string) bool { return other != "" && samePlace(path, other) }) {
		return fmt.Errorf("--trace: the run needs %s for something else; choose another file", path)
	}
	if info, _ := os.Stat(path); overwrite || info == nil || !info.Mode().IsRegular() || info.Size() == 0 {
		return nil
	}
	f, err := os.Open(path)
	if err != nil {
		return fmt.Errorf("--trace: %w", err)
	}
	defer f.Close()
	var first traceLine
	dec := json.NewDecoder(io.LimitReader(f, 1024))
	dec.DisallowUnknownFields()
	if dec.Decode(&first) != nil || first.Kind == "" {
		return fmt.Errorf("--trace: %s exists and is not a trace; choose another file, or give --overwrite", path)
	}
	return nil
}

func createTrace(path string) (*trace, error) {
	file, err := createStream(path)
	if err != nil {
		return nil, fmt.Errorf("--trace: %w; choose a file that you can write to", err)
	}
	return &trace{file, json.NewEncoder(file)}, nil
}

func (t *trace) record(g runtime.Generation) error {
	for _, m := range g.Messages {
		if err := t.enc.Encode(traceLine{m.From, m.To, m.Kind, g.Number}); err != nil {
			return err
		}
	}
	return nil
}

func (t *trace) finish(job.Result) error { return t.file.Close() }
