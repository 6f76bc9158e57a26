package job

import (
	"time"

	"github.com/vicinity-evo/vicinity/internal/catalog"
	"github.com/vicinity-evo/vicinity/internal/fitness/command"
	"github.com/vicinity-evo/vicinity/internal/stock"
	"github.com/vicinity-evo/vicinity/runtime"
)

// Placement says where a run's work is done. It never changes the result.
type Placement struct {
	// Extension is what this program has besides the stock.
	Extension stock.Extension
	// StockCommand starts a plugin that serves the operators of both. If it is empty, they run in this process.
	StockCommand []string
	Workers      int
	BatchSize    int
	// Check and Actors are those of [runtime.Config].
	Check  bool
	Actors runtime.Actors

	// Hosts, if not nil, run the cells. Its Brief is left to the job.
	Hosts *runtime.Hosts

	// Caller, if not nil, is the fitness of a configuration that has variables and no command. Batched is that of [runtime.Scoring].
	Caller  *command.Caller
	Batched bool

	// Attach holds the sockets of plugins that are under a debugger.
	Attach []string
	// CallTimeout is the longest that a plugin's operator may take over a call.
	CallTimeout time.Duration
	// Log, if not nil, is given each line that a plugin prints, from any goroutine.
	Log func(plugin, line string)
}

func (p Placement) catalogOptions() catalog.Options {
	return catalog.Options{
		Stock: p.Extension.AllOperators(), GivesWay: p.Extension.GivesWay, StockCommand: p.StockCommand,
		Attach: p.Attach, CallTimeout: p.CallTimeout, Log: p.Log,
	}
}
