package problem

import (
	"context"
	"fmt"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/catalog"
	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/fitness/command"
	"github.com/vicinity-evo/vicinity/operators"
)

// A Setup is what an instance has of its job.
type Setup struct {
	// Config is the job's own, which the instance completes.
	Config *config.Config
	// Note tells the user what was assumed.
	Note    func(notes ...string)
	Plugins Plugins
}

// Plugins are those of a job, for a problem that needs them to settle.
type Plugins interface {
	// Catalog starts them. It looks for more if they lack one of the wanted operators.
	Catalog(ctx context.Context, wanted ...string) (*catalog.Catalog, error)
	// Offer adds the fitness of a command, or else of the program that has started this one.
	Offer(*command.Task) error
	// Use counts an operator among the run's, and reads its parameters from --set ROLE.NAME.
	// The job reports a wrong value later, if the caller does not.
	Use(role string, e catalog.Entry) (operators.Choice, error)
}

// Notef formats a note.
func (s *Setup) Notef(format string, args ...any) { s.Note(fmt.Sprintf(format, args...)) }

// KeepsFitness reports whether the run is scored by the problem's own fitness, which has the given name.
func (s *Setup) KeepsFitness(own string) bool {
	name, replaced := s.Config.Operators[agents.RoleFitness]
	return !replaced || name == own
}
