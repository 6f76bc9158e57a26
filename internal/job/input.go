package job

import (
	"bytes"
	"crypto/sha256"
	_ "embed" // for the example
	"encoding/hex"
	"io"
	"os"
	"path/filepath"

	"github.com/vicinity-evo/vicinity/operators/network"
)

// island is the example: the roads of an invented island, in kilometres and
// minutes.
//
//go:embed island.csv
var island []byte

var islandRoute = Route{From: "Harbour", To: "Lighthouse", Minimize: []string{"length"}}

func (n Network) read() (*network.Network, error) {
	if n.Path == "" {
		return network.Read("the example island", bytes.NewReader(island), n.Options)
	}
	return network.ReadFile(n.Path, n.Options)
}

// Pinned returns cfg with the absolute path and the checksum of each file, so
// that it means the same run from any folder.
func (cfg Config) Pinned() (Config, error) {
	var err error
	if cfg.Network.Path != "" {
		if cfg.Network.File, err = pin(cfg.Network.Path); err != nil {
			return cfg, err
		}
	}
	plugins := make([]File, len(cfg.Plugins))
	for i, p := range cfg.Plugins {
		if plugins[i], err = pin(p.Path); err != nil {
			return cfg, err
		}
	}
	cfg.Plugins = plugins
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
