package config

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"
)

// Inputs returns the paths of the files that the run reads.
func (cfg Config) Inputs() (paths []string) {
	_ = cfg.eachFile(func(f *File) error {
		paths = append(paths, f.Path)
		return nil
	})
	return paths
}

// eachFile calls visit, which may change it, for each file until that fails.
func (cfg *Config) eachFile(visit func(*File) error) error {
	files := []*File{&cfg.Network.File, &cfg.Input, &cfg.Nodes, &cfg.Design.Demands, &cfg.Design.Types, &cfg.Initial, &cfg.Front.Known}
	cfg.Plugins = slices.Clone(cfg.Plugins)
	for i := range cfg.Plugins {
		files = append(files, &cfg.Plugins[i])
	}
	if path, ok := cfg.TopologyFile(); ok {
		f := &File{path, cfg.TopologySHA256}
		files = append(files, f)
		defer func() { cfg.Topology, cfg.TopologySHA256 = filePrefix+f.Path, f.SHA256 }()
	}
	for _, f := range slices.DeleteFunc(files, func(f *File) bool { return f.Path == "" || f.Path == Stdin }) {
		if err := visit(f); err != nil {
			return err
		}
	}
	return nil
}

// Pinned returns cfg with the absolute path and the checksum of each file, so
// that it means the same run from any folder.
func (cfg Config) Pinned() (Config, error) {
	err := cfg.eachFile(func(f *File) (err error) {
		if f.SHA256 == "" || !filepath.IsAbs(f.Path) { // or else it was checked when it was used
			*f, err = f.Pin()
		}
		return err
	})
	return cfg, err
}

// Fingerprint returns a hash of a pinned configuration that does not depend on where its files are.
func (cfg Config) Fingerprint() string {
	_ = cfg.eachFile(func(f *File) error {
		f.Path = cmp.Or(f.SHA256, f.Path)
		return nil
	})
	slices.SortFunc(cfg.Plugins, func(a, b File) int { return cmp.Compare(a.Path, b.Path) })
	text, _ := yaml.Marshal(cfg) // which has no value that could fail
	return fmt.Sprintf("%x", sha256.Sum256(text))
}

// ProblemFingerprint returns the fingerprint of what a pinned configuration solves.
func (cfg Config) ProblemFingerprint() string {
	set := maps.Clone(cfg.Set)
	maps.DeleteFunc(set, func(key string, _ any) bool { return !strings.HasPrefix(key, "problem.") })
	return Config{
		Problem: cfg.Problem, Network: cfg.Network, Nodes: cfg.Nodes, Input: cfg.Input, Route: cfg.Route, Flow: cfg.Flow, Design: cfg.Design, Set: set, Front: cfg.Front,
		Options: cfg.Options, Command: cfg.Command, Fitness: Fitness{Maximize: cfg.Maximize},
	}.Fingerprint()
}

// CheckInputs returns an error if an input is not the one that is pinned.
func (cfg Config) CheckInputs() error {
	cfg.Plugins = nil // they are checked as they start
	return cfg.eachFile(func(f *File) error {
		if f.SHA256 == "" {
			return nil
		}
		if _, err := f.Pin(); errors.Is(err, ErrChanged) {
			return err
		}
		return nil
	})
}

// ErrChanged marks a file that has another checksum than the one it is pinned to.
var ErrChanged = errors.New("is not the file that the configuration pins")

// Pin returns the file with its absolute path and its checksum. If it already has another
// checksum, the error wraps ErrChanged.
func (f File) Pin() (File, error) {
	abs, err := filepath.Abs(f.Path)
	if err != nil {
		return f, err
	}
	h := sha256.New()
	if info, err := os.Stat(abs); err != nil || !info.Mode().IsRegular() {
		return File{Path: abs}, err // a pipe cannot be read again
	}
	r, err := os.Open(abs)
	if err == nil {
		_, err = io.Copy(h, r)
		err = errors.Join(err, r.Close())
	}
	switch sum := hex.EncodeToString(h.Sum(nil)); {
	case f.SHA256 != "" && err != nil:
		return f, fmt.Errorf("%s %w, as far as can be told: %w", f.Path, ErrChanged, err)
	case f.SHA256 != "" && !strings.EqualFold(f.SHA256, sum):
		return f, fmt.Errorf("%s %w: its SHA-256 is %s, not %s; restore it, or change or remove the sha256", f.Path, ErrChanged, sum, f.SHA256)
	default:
		return File{abs, sum}, err
	}
}
