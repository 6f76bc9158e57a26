package job

import (
	"context"
	"maps"
	"slices"

	"github.com/vicinity-evo/vicinity/internal/catalog"
	"github.com/vicinity-evo/vicinity/operators"
)

// openCatalog starts the job's plugins, unless that has been done. It looks for more only if they
// lack an operator that the configuration names, or one of the others.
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
	if slices.ContainsFunc(wanted, missing) {
		j.catalog.Discover(ctx)
		j.note(j.catalog.Notes...)
		j.catalog.Notes = nil
	}
	return nil
}

// jobPlugins implements [problem.Plugins].
type jobPlugins struct{ job *Job }

func (p jobPlugins) Catalog(ctx context.Context, wanted string) (*catalog.Catalog, error) {
	err := p.job.openCatalog(ctx, wanted)
	return p.job.catalog, err
}

func (p jobPlugins) Use(role string, e catalog.Entry) (operators.Choice, error) {
	j := p.job
	j.chosen = append(j.chosen, e)
	choice := operators.Choice{Name: e.Name, Params: j.set.params(role, e.Spec)}
	return choice, j.set.err
}
