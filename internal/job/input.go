package job

import (
	"bytes"
	"crypto/sha256"
	_ "embed" // for the examples
	"encoding/hex"
	"io"
	"os"
	"path/filepath"
	"slices"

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
	files := []*File{&cfg.Network.File, &cfg.Design.Nodes, &cfg.Design.Demands, &cfg.Design.Types}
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
		var err error
		if *f, err = pin(f.Path); err != nil {
			return cfg, err
		}
	}
	return cfg, nil
}

func pin(path string) (File, error) {
	abs, err := filepath.Abs(path)
	if err != nil {
		return File{}, err
	}
	if info, err := os.Stat(abs); err != nil || !info.Mode().IsRegular() {
		return File{Path: abs}, err // a pipe cannot be read again
	}
	f, err := os.Open(abs)
	if err != nil {
		return File{}, err
	}
	defer f.Close()
	h := sha256.New()
	_, err = io.Copy(h, f)
	return File{abs, hex.EncodeToString(h.Sum(nil))}, err
}
