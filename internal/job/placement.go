package job

import (
	"time"

	"github.com/vicinity-evo/vicinity/internal/catalog"
	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/runtime"
)

// Placement says where a run's work is done. It never changes the result.
type Placement struct {
	// StockCommand starts a plugin that serves the stock operators. If it is empty, the
	// stock operators run in this process.
	StockCommand []string
	Workers      int
	BatchSize    int

	// Hosts, if not nil, run the cells. Its Brief is left to the job.
	Hosts *runtime.Hosts

	// Attach holds the sockets of plugins that are under a debugger.
	Attach []string
	// CallTimeout is the longest that a plugin's operator may take over a call.
	CallTimeout time.Duration
	// Log, if not nil, is given each line that a plugin prints, from any goroutine.
	Log func(plugin, line string)
}

func (p Placement) catalogOptions() catalog.Options {
	return catalog.Options{Stock: Stock(), StockCommand: p.StockCommand, Attach: p.Attach, CallTimeout: p.CallTimeout, Log: p.Log}
}

// Loader returns the reader of configurations.
func Loader() config.Loader {
	sections := func(problem string) []config.Section {
		switch problem {
		case "route", "flow", "design":
			return []config.Section{config.NetworkSection, config.NodesSection, config.Section(problem)}
		case "takeover":
			return []config.Section{config.TakeoverSection}
		}
		return []config.Section{config.InputSection}
	}
	return config.Loader{Problems: []string{"route", "flow", "design", "takeover"}, Sections: sections, PluginPath: catalog.PluginPath}
}
