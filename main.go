package vicinity

import (
	"os"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/cli"
	"github.com/vicinity-evo/vicinity/internal/stock"
	"github.com/vicinity-evo/vicinity/operators"
)

// An Extension is what a program adds to the stock. Users choose each part by its name, which must be its own.
type Extension struct {
	// Operators may be of any kind that a plugin can serve, problems and algorithms among them.
	Operators operators.Set
	// Algorithms are made of protocols, and so can send any messages.
	Algorithms []agents.Definition
}

// Main runs the vicinity command on the program's arguments, with the extensions, and exits with its status.
//
// The command starts the program a second time to serve the operators, so the program must print nothing
// before it calls Main. Every host of a run must be the same program.
func Main(extensions ...Extension) {
	program := cli.Program{Extension: join(extensions), Source: Source}
	os.Exit(program.Main(os.Args))
}

func join(extensions []Extension) (all stock.Extension) {
	for _, e := range extensions {
		all.Operators = append(all.Operators, e.Operators...)
		all.Algorithms = append(all.Algorithms, e.Algorithms...)
	}
	return all
}
