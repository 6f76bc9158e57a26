package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/system/disk"
	"github.com/vicinity-evo/vicinity/runtime"
)

// A trace records every message between cells as a line of JSON.
type trace struct {
	file disk.Stream
	enc  *json.Encoder
}

type traceLine struct {
	From       int    `json:"from"`
	To         int    `json:"to"`
	Kind       string `json:"kind"`
	Generation int    `json:"generation"`
	Lost       bool   `json:"lost,omitempty"`
}

// checkTrace refuses to replace anything but an earlier trace, which its seed
// can make again. Overwrite lifts that, except for the files that a run needs.
func checkTrace(path string, overwrite bool, needed []string) error {
	if slices.ContainsFunc(needed, func(other string) bool { return other != "" && disk.Same(path, other) }) {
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
	file, err := disk.Create(path)
	if err != nil {
		return nil, fmt.Errorf("--trace: %w; choose a file that you can write to", err)
	}
	return &trace{file, json.NewEncoder(file)}, nil
}

func (t *trace) Record(g runtime.Generation) error {
	for _, m := range g.Messages {
		if err := t.enc.Encode(traceLine{m.From, m.To, m.Kind, g.Number, m.Lost}); err != nil {
			return err
		}
	}
	return nil
}

func (t *trace) Finish(result.Result) error { return t.file.Close() }
