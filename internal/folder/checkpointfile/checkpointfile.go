// Package checkpointfile knows where a run's folder keeps its checkpoints, and how each is framed.
//
// A file is a line of JSON, then the runtime's state, and then the SHA-256 of both. It is named after its generation.
package checkpointfile

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/vicinity-evo/vicinity/runtime"
)

// Dir is the folder of the checkpoints within that of a run, and Ext ends the name of each.
const (
	Dir = "checkpoints"
	Ext = ".checkpoint"
)

// Path returns that of a generation's checkpoint in a run's folder.
func Path(runDir string, generation int) string {
	return filepath.Join(runDir, Dir, fmt.Sprintf("%09d%s", generation, Ext))
}

// Generations returns those of which a run's folder has a checkpoint, newest first.
func Generations(runDir string) (generations []int) {
	entries, _ := os.ReadDir(filepath.Join(runDir, Dir)) // which may not exist
	for _, e := range entries {
		number, err := strconv.Atoi(strings.TrimSuffix(e.Name(), Ext))
		if err == nil && e.Name() == filepath.Base(Path(runDir, number)) {
			generations = append(generations, number)
		}
	}
	slices.SortFunc(generations, func(a, b int) int { return cmp.Compare(b, a) })
	return generations
}

// Write writes a file whose first line is head.
func Write(w io.Writer, head any, state *runtime.Checkpoint) error {
	sum := sha256.New()
	both := io.MultiWriter(w, sum)
	if err := json.NewEncoder(both).Encode(head); err != nil {
		return err
	}
	if err := state.Write(both); err != nil {
		return err
	}
	_, err := w.Write(sum.Sum(nil))
	return err
}

// Split returns the first line of a file and the state after it, if they match the checksum.
func Split(data []byte) (head, state []byte, err error) {
	end := max(len(data)-sha256.Size, 0)
	if sum := sha256.Sum256(data[:end]); !bytes.Equal(sum[:], data[end:]) {
		return nil, nil, errors.New("its checksum is wrong")
	}
	head, state, _ = bytes.Cut(data[:end], []byte("\n"))
	return head, state, nil
}
