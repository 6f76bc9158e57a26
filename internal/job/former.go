package job

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/problem"
)

// defaultAlgorithm returns the problem's, or its former one if the configuration is written for that.
func (j *Job) defaultAlgorithm() string {
	current := j.search.Algorithm()
	superseded, ok := j.search.(problem.Superseded)
	if !ok || superseded.FormerAlgorithm() == current {
		return current
	}
	name := superseded.FormerAlgorithm()
	former, err := findAlgorithm(name, j.place.Extension.AllAlgorithms(), j.catalog)
	if err != nil {
		return current
	}
	setting := j.settingOf(former.Definition)
	if setting == "" {
		return current
	}
	j.remarkf("the algorithm is %s, because %s is given and no algorithm is; the default is otherwise %s", name, setting, current)
	return name
}

// settingOf words one of the configuration's that is an algorithm's, or returns nothing.
func (j *Job) settingOf(d agents.Definition) string {
	cfg := j.Config
	if cfg.Preset == config.Paper {
		return "the paper preset"
	}
	var keys []string
	var chosen string
	read := func(p agents.Parameter) float64 {
		keys = append(keys, p.Name)
		return p.Default
	}
	for _, role := range d.New(agents.Setup{Read: read}).AllRoles() {
		if role.Name == agents.RoleFitness {
			continue
		}
		if _, ok := cfg.Operators[role.Name]; ok {
			chosen = "the " + role.Name
		}
		e, _ := j.catalog.Find(j.search.Operators(cfg.Preset).For(role))
		for _, p := range e.Params {
			keys = append(keys, role.Name+"."+p.Name)
		}
	}
	for _, key := range slices.Sorted(maps.Keys(cfg.Set)) {
		switch {
		case slices.Contains(keys, key):
			chosen = cmp.Or(chosen, "its parameter "+key)
		case !strings.Contains(key, "."): // which is another algorithm's, so that the configuration never ran under this one
			return ""
		}
	}
	return chosen
}
