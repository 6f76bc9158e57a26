package job

import (
	"bytes"
	"crypto/sha256"
	_ "embed" // for the examples
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/vicinity-evo/vicinity/operators/design"
	"github.com/vicinity-evo/vicinity/operators/network"
)

// The examples are invented.
var (
	// island is an island's roads, in kilometres, minutes and vehicles an hour.
	//
	//go:embed example/island.csv
	island []byte
	// cables is the candidates for a network between some of its villages.
	//
	//go:embed example/cables.csv
	cables []byte
)

// The ends of the island's route and flow.
const islandFrom, islandTo = "Harbour", "Lighthouse"

func (cfg Config) isExample() bool { return cfg.Network.Path == "" }

func (cfg Config) readNetwork() (*network.Network, error) {
	switch n := cfg.Network; {
	case !cfg.isExample():
		return network.ReadFile(n.Path, n.Options)
	case cfg.Problem == design.Name:
		return network.Read("the example cables", bytes.NewReader(cables), n.Options)
	default:
		return network.Read("the example island", bytes.NewReader(island), n.Options)
	}
}

// Inputs returns the paths of the files that the run reads.
func (cfg Config) Inputs() []string {
	var paths []string
	for _, f := range cfg.files() {
		paths = append(paths, f.Path)
	}
	return paths
}

func (cfg *Config) files() []*File {
	files := []*File{&cfg.Network.File, &cfg.Input, &cfg.Design.Nodes, &cfg.Design.Demands, &cfg.Design.Types}
	for i := range cfg.Plugins {
		files = append(files, &cfg.Plugins[i])
	}
	return slices.DeleteFunc(files, func(f *File) bool { return f.Path == "" })
}

// Pinned returns cfg with the absolute path and the checksum of each file, so
// that it means the same run from any folder.
func (cfg Config) Pinned() (Config, error) {
	cfg.Plugins = slices.Clone(cfg.Plugins)
	for _, f := range cfg.files() {
		if f.SHA256 != "" && filepath.IsAbs(f.Path) {
			continue // it was checked when it was used
		}
		var err error
		if *f, err = f.pin(); err != nil {
			return cfg, err
		}
	}
	return cfg, nil
}

// checkInputs returns an error if an input is not the one that is pinned.
func (cfg Config) checkInputs() error {
	cfg.Plugins = nil // they are checked as they start
	for _, f := range cfg.files() {
		if f.SHA256 == "" {
			continue
		}
		if _, err := f.pin(); errors.Is(err, errChanged) {
			return err
		}
	}
	return nil
}

var errChanged = errors.New("is not the file that the configuration pins")

// pin returns the file with its absolute path and its checksum. If it already has another
// checksum, the error wraps errChanged.
func (f File) pin() (File, error) {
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
		return f, fmt.Errorf("%s %w, as far as can be told: %w", f.Path, errChanged, err)
	case f.SHA256 != "" && !strings.EqualFold(f.SHA256, sum):
		return f, fmt.Errorf("%s %w: its SHA-256 is %s, not %s; restore it, or change or remove the sha256", f.Path, errChanged, sum, f.SHA256)
	default:
		return File{abs, sum}, err
	}
}
