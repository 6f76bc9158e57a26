package job

import (
	"context"
	"maps"
	"slices"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/catalog"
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
	missing := func(name string) bool {
		_, ok := j.catalog.Find(name)
		return !ok
	}
	wanted := slices.AppendSeq(others, maps.Values(j.Config.Operators))
	isDefined := func(d agents.Definition) bool { return d.Name == j.Config.Algorithm }
	if j.Config.Algorithm != "" && !slices.ContainsFunc(j.place.Extension.AllAlgorithms(), isDefined) {
		wanted = append(wanted, j.Config.Algorithm)
	}
	if slices.ContainsFunc(wanted, missing) {
		j.discover(ctx)
	}
	return nil
}

func (j *Job) discover(ctx context.Context) {
	j.catalog.Discover(ctx)
	j.note(j.catalog.Notes...)
	j.catalog.Notes = nil
}

// jobPlugins implements [problem.Plugins].
type jobPlugins struct{ job *Job }

func (p jobPlugins) Catalog(ctx context.Context, wanted ...string) (*catalog.Catalog, error) {
	err := p.job.openCatalog(ctx, wanted...)
	return p.job.catalog, err
}

func (p jobPlugins) Use(role string, e catalog.Entry) (operators.Choice, error) {
	choice := p.job.use(role, role+".", e)
	return choice, p.job.set.err
}
