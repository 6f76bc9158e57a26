// Package start reads the solutions with which a search begins.
package start

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/vicinity-evo/vicinity/internal/folder/checkpointfile"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/system/disk"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/runtime"
)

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
	if generations := checkpointfile.Generations(path); len(generations) > 0 {
		return checkpointfile.Path(path, generations[0]), nil
	}
	return "", fmt.Errorf("%s has no result with genomes, and no checkpoint; give a folder that --out has written", path)
}

// Read returns the genomes in a file, each of which is valid.
func Read(path string, p operators.Problem) (genomes []operators.Genome, err error) {
	if filepath.Ext(path) == checkpointfile.Ext {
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
	text, err := disk.ReadText(path)
	if err != nil {
		return nil, err
	}
	if trimmed := strings.TrimSpace(text); strings.HasPrefix(trimmed, "{") || strings.HasPrefix(trimmed, "[") {
		return readJSON(path, trimmed, p)
	}
	return readTable(path, text, p)
}

// readCheckpoint returns the distinct genomes of a checkpoint's solutions.
func readCheckpoint(path string, p operators.Problem) (genomes []operators.Genome, err error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var c *runtime.Checkpoint
	_, state, err := checkpointfile.Split(data)
	if err == nil {
		c, err = runtime.ParseCheckpoint(state)
	}
	if err != nil {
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
	} else {
		err = json.Unmarshal([]byte(text), &r)
	}
	if r.Nearest != nil {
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
