// Package study runs a grid of settings, instances and seeds, and compares the settings.
package study

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/folder"
	"github.com/vicinity-evo/vicinity/internal/system/disk"
)

// version is that of a study's file, and of its folder.
const version = 1

// outputs are the names that a study writes in its folder, and that of a run's result.
var outputs = []string{
	folder.ReportFile, folder.FigureDir, folder.ResultFile,
	"runs", "runs.csv", "summary.csv", "pairs.csv", "curves.csv", "ranks.csv", "tables.md", "tables.tex", iohDir,
}

// A Study is the runs that a file asks for.
type Study struct {
	Version   int        `json:"version"`
	Title     string     `json:"title"`
	Settings  []string   `json:"settings"`
	Instances []Instance `json:"instances"`
	// Models says that the instances are simulations. The settings are then each combination of the values of the Axes.
	Models bool   `json:"models,omitempty"`
	Axes   []Axis `json:"axes,omitempty"`
}

// An Instance is a problem on which the settings are compared.
type Instance struct {
	Name string `json:"name"`
	Goal
	// Evaluations is the least limit that a setting has, or zero if none has one.
	Evaluations int        `json:"evaluations,omitempty"`
	Seeds       [][]uint64 `json:"seeds"` // by setting

	configs []config.Config // by setting; a study that is read from its folder has none
}

// A Goal says which runs are successes: those that come within a tolerance of a value.
type Goal struct {
	// Target is that value. Without it, it is the exact one, or else the best of the study.
	Target    *float64 `json:"target,omitempty" yaml:"target"`
	Tolerance *float64 `json:"tolerance,omitempty" yaml:"tolerance"`
	// AbsoluteTolerance is a difference, in place of a share.
	AbsoluteTolerance *float64 `json:"absolute_tolerance,omitempty" yaml:"absolute-tolerance"`
}

func (g Goal) check() error {
	switch share, difference := g.Tolerance, g.AbsoluteTolerance; {
	case share != nil && difference != nil:
		return errors.New("tolerance and absolute-tolerance exclude each other; give one")
	case share != nil && !(*share >= 0 && *share < 1):
		return fmt.Errorf("tolerance is a share; give a number from 0 up to below 1, such as 0.01, not %v, or else an absolute-tolerance", *share)
	case difference != nil && !(*difference >= 0 && *difference <= math.MaxFloat64):
		return fmt.Errorf("absolute-tolerance must be a finite number from 0 up, not %v", *difference)
	case g.Target != nil && (math.IsNaN(*g.Target) || math.IsInf(*g.Target, 0)):
		return fmt.Errorf("target must be a finite number, not %v", *g.Target)
	}
	return nil
}

// Open reads the study that a folder holds.
func Open(dir string) (*Study, error) {
	s, path := new(Study), filepath.Join(dir, folder.StudyFile)
	if err := disk.ReadJSON(path, version, s); err != nil {
		return nil, err
	}
	if !s.listsRuns() {
		return nil, fmt.Errorf("%s is damaged: it does not list the runs", path)
	}
	return s, nil
}

// listsRuns reports whether every instance has seeds for every setting, and any axes span the settings.
func (s *Study) listsRuns() bool {
	for _, in := range s.Instances {
		if len(in.Seeds) != len(s.Settings) || slices.ContainsFunc(in.Seeds, func(seeds []uint64) bool { return len(seeds) == 0 }) {
			return false
		}
	}
	if s.Models && combinations(s.Axes) != len(s.Settings) {
		return false
	}
	return len(s.Settings) > 0 && len(s.Instances) > 0
}

func combinations(axes []Axis) int {
	n := 1
	for _, a := range axes {
		n *= len(a.Values)
	}
	return n
}

// runDir returns the folder of a run, within that of its study.
func runDir(instance, setting string, seed uint64) string {
	return filepath.Join("runs", slug(instance), slug(setting), fmt.Sprint(seed))
}

var unsafe = regexp.MustCompile(`[^a-z0-9]+`)

// slug returns a name that any file system takes, and that no other name gives.
func slug(name string) string {
	s := strings.Trim(unsafe.ReplaceAllString(strings.ToLower(name), "-"), "-")
	s = s[:min(len(s), 40)]
	if s != name {
		s = strings.TrimPrefix(fmt.Sprintf("%s-%.3x", s, sha256.Sum256([]byte(name))), "-")
	}
	return s
}
