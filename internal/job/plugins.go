package job

import (
	"context"
	"errors"
	"maps"
	"slices"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/catalog"
	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/fitness/command"
	"github.com/vicinity-evo/vicinity/operators"
)

// openCatalog starts the job's plugins, unless that has been done. It looks for more only if they
// lack an operator or an algorithm that the configuration names, or one of the others.
func (j *Job) openCatalog(ctx context.Context, others ...string) (err error) {
	if j.catalog != nil {
		return nil
	}
	j.catalog, err = catalog.Open(ctx, j.place.catalogOptions(), j.Config.Plugins)
	if err != nil {
		return err
	}
	// A configuration that a run has completed lists the plugins that it means. Any other may mean one that was
	// installed before a release took its operator's name.
	completed := j.Config.Operators[agents.RoleInitializer] != "" && j.Config.Operators[agents.RoleFitness] != ""
	missing := func(name string) bool {
		e, ok := j.catalog.Find(name)
		return !ok || !completed && j.catalog.GivesWay(e)
	}
	wanted := slices.AppendSeq(others, maps.Values(j.Config.Operators))
	wanted = slices.DeleteFunc(wanted, func(name string) bool { return name == command.Fitness && len(j.Config.Variables) > 0 })
	isDefined := func(d agents.Definition) bool { return d.Name == j.Config.Algorithm }
	if j.Config.Algorithm != "" && !slices.ContainsFunc(j.place.Extension.AllAlgorithms(), isDefined) {
		wanted = append(wanted, j.Config.Algorithm)
	}
	if wanted = slices.DeleteFunc(wanted, func(name string) bool { return !missing(name) }); len(wanted) > 0 {
		j.discover(ctx, wanted...)
	}
	return nil
}

func (j *Job) discover(ctx context.Context, wanted ...string) {
	j.catalog.Discover(ctx, wanted...)
	j.note(j.catalog.Notes...)
	j.catalog.Notes = nil
}

// jobPlugins implements [problem.Plugins].
type jobPlugins struct{ job *Job }

func (p jobPlugins) Catalog(ctx context.Context, wanted ...string) (*catalog.Catalog, error) {
	err := p.job.openCatalog(ctx, wanted...)
	return p.job.catalog, err
}

func (p jobPlugins) Offer(t *command.Task) error {
	j := p.job
	j.task = t
	switch {
	case len(t.Args) > 0:
		program := command.Program{Task: t, Timeout: j.place.CallTimeout, Stops: j.Config.OnError != config.Infeasible}
		j.catalog.Add(program)
		return program.Check()
	case j.place.Caller == nil:
		return errors.New("the configuration has variables and no command; give one, as in command: [python3, model.py]. " +
			"A search from Python goes on only there, with its folder as initial")
	}
	j.catalog.Add(j.place.Caller.Provider(t))
	return nil
}

func (p jobPlugins) Use(role string, e catalog.Entry) (operators.Choice, error) {
	choice := p.job.use(role, role+".", e)
	return choice, p.job.set.err
}
