package catalog

import (
	"fmt"
	"path/filepath"
	"slices"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/operators"
)

// Sums identifies the plugins that a host needs to run the chosen operators. A problem is stated,
// and its solutions are formatted, only where the run began.
func Sums(chosen []Entry) (sums []result.PluginSum) {
	for _, e := range chosen {
		sum := result.PluginSum{Name: filepath.Base(e.path), SHA256: e.pinned.SHA256}
		if e.path != "" && e.Kind != operators.KindProblem && e.Kind != operators.KindFormatter && !slices.Contains(sums, sum) {
			sums = append(sums, sum)
		}
	}
	return sums
}

// Installed returns this machine's own file for each checksum, from among the given plugins and
// those that are found without being asked for. A name is only for the error.
func Installed(given []config.File, wanted []result.PluginSum) (files []config.File, err error) {
	if len(wanted) == 0 {
		return nil, nil
	}
	own := slices.Clone(given)
	finds, _ := search()
	for _, f := range finds {
		own = append(own, config.File{Path: f.path})
	}
	for i, f := range own {
		own[i], _ = f.Pin() // one that cannot be read matches nothing
	}
	for _, w := range wanted {
		i := slices.IndexFunc(own, func(f config.File) bool { return f.SHA256 == w.SHA256 && f.SHA256 != "" })
		if i < 0 {
			return nil, fmt.Errorf("it has no plugin with the checksum of %q, %.12s…; copy that file there, and start the host with --plugin", w.Name, w.SHA256)
		}
		files = append(files, own[i])
	}
	return files, nil
}
