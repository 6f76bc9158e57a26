// Package start reads the solutions with which a search begins.
package start

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/runtime"
)

const checkpointExt = ".checkpoint"

// File returns the one that has the solutions at a path. In a run's folder that is the result or, if that has
// no genomes, the newest checkpoint.
func File(path string) (string, error) {
	if info, err := os.Stat(path); err != nil {
		return "", fmt.Errorf("%w; give a table of solutions, or the folder of a run", err)
	} else if !info.IsDir() {
		return path, nil
	}
	ended := filepath.Join(path, "result.json")
	if data, err := os.ReadFile(ended); err == nil && bytes.Contains(data, []byte(`"genome": {`)) {
		return ended, nil
	}
	entries, _ := os.ReadDir(filepath.Join(path, "checkpoints")) // which may not exist
	for _, e := range slices.Backward(entries) {
		if filepath.Ext(e.Name()) == checkpointExt {
			return filepath.Join(path, "checkpoints", e.Name()), nil
		}
	}
	return "", fmt.Errorf("%s has no result with genomes, and no checkpoint; give a folder that --out has written", path)
}

// Read returns the genomes in a file, each of which is valid.
func Read(path string, p operators.Problem) (genomes []operators.Genome, err error) {
	if filepath.Ext(path) == checkpointExt {
		genomes, err = readCheckpoint(path, p)
	} else {
		genomes, err = readText(path, p)
	}
	if err == nil && len(genomes) == 0 {
		err = fmt.Errorf("%s has no solution; give a table with a row for each, under the names of any variables, or a JSON list of objects", path)
	}
	return genomes, err
}

func readText(path string, p operators.Problem) ([]operators.Genome, error) {
	text, _, err := network.ReadText(path, "")
	switch trimmed := strings.TrimSpace(text); {
	case err != nil:
		return nil, err
	case strings.HasPrefix(trimmed, "{"), strings.HasPrefix(trimmed, "["):
		return readJSON(path, trimmed, p)
	}
	return readTable(path, text, p)
}

// readCheckpoint reads a line of JSON, the runtime's state, and the SHA-256 of both.
func readCheckpoint(path string, p operators.Problem) (genomes []operators.Genome, err error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	end := max(len(data)-sha256.Size, 0)
	_, state, _ := bytes.Cut(data[:end], []byte("\n"))
	c, err := runtime.ParseCheckpoint(state)
	if sum := sha256.Sum256(data[:end]); err != nil || !bytes.Equal(sum[:], data[end:]) {
		return nil, fmt.Errorf("%s is damaged, or of a later version; give an earlier checkpoint", path)
	}
	for _, s := range c.Solutions {
		if err := p.CheckGenome(s.Genome); err != nil {
			return nil, fmt.Errorf("%s has a solution that does not fit (%w); give a run of the same problem, under the same preset", path, err)
		}
		if !slices.ContainsFunc(genomes, s.Genome.Equal) {
			genomes = append(genomes, s.Genome)
		}
	}
	return genomes, nil
}

// readJSON reads a result, or a list of objects that have the variables by name.
func readJSON(path, text string, p operators.Problem) (genomes []operators.Genome, err error) {
	var r result.Result
	if text[0] == '[' {
		var list []result.Variables
		err = json.Unmarshal([]byte(text), &list)
		for _, variables := range list {
			r.Solutions = append(r.Solutions, result.Solution{Variables: variables})
		}
	} else if err = json.Unmarshal([]byte(text), &r); r.Nearest != nil {
		r.Solutions = append(r.Solutions, *r.Nearest)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w; give a run's result, or a list of objects with the variables", path, err)
	}
	for i, s := range r.Solutions {
		g, err := genomeOf(s, p)
		if err == nil {
			err = p.CheckGenome(g)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: solution %d does not fit: %w; correct or remove it", path, i+1, err)
		}
		genomes = append(genomes, g)
	}
	return genomes, nil
}

func genomeOf(s result.Solution, p operators.Problem) (operators.Genome, error) {
	switch {
	case len(s.Variables) > 0 && len(p.Variables) > 0:
		texts := make(map[string]string)
		for _, v := range s.Variables {
			texts[v.Name] = fmt.Sprint(v.Value)
		}
		return byName(texts, p)
	case s.Genome == nil:
		return operators.Genome{}, errors.New("it has no genome, as on a network, where the run's folder is needed")
	}
	return operators.Genome{Ints: s.Genome.Ints, Reals: s.Genome.Reals}, nil
}
