package job

import (
	"fmt"
	"maps"
	"slices"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/catalog"
	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/internal/text/suggest"
	"github.com/vicinity-evo/vicinity/operators"
)

// operatorSet returns the defaults of a preset.
func (j *Job) operatorSet(preset string) problem.OperatorSet {
	set, own := j.problemOperators(preset), Preset(j.algorithm.Definition, preset)
	if !own.Versatile {
		return set
	}
	// A plugin may have taken an operator's name for something else.
	versatile := set.Versatile(j.run.Problem, own)
	if e, _ := j.catalog.Find(versatile.Crossover); e.Kind != operators.KindCrossover {
		versatile.Crossover = set.Crossover
	}
	if e, _ := j.catalog.Find(versatile.Mutation); e.Kind != operators.KindMutation {
		versatile.Mutation = set.Mutation
	}
	return versatile
}

// problemOperators returns the problem's under a preset, or the general ones of another of its
// encodings if the algorithm is made for that.
func (j *Job) problemOperators(preset string) problem.OperatorSet {
	if own := Preset(j.algorithm.Definition, preset); slices.Contains(j.kind.Encodings, own.Encoding) {
		return problem.General(own.Encoding)
	}
	set := j.search.Operators(preset)
	if rule := j.algorithm.rule; rule != nil && !slices.Contains(rule.Encodings, set.Encoding) {
		for _, encoding := range rule.Encodings {
			if slices.Contains(j.kind.Encodings, encoding) {
				return problem.General(encoding)
			}
		}
	}
	return set
}

// otherEncodings returns the encoding of each preset but the one in force.
func (j *Job) otherEncodings() map[string]operators.Encoding {
	encodings := map[string]operators.Encoding{config.Tuned: j.operatorSet(config.Tuned).Encoding, config.Paper: j.operatorSet(config.Paper).Encoding}
	delete(encodings, j.Config.Preset)
	return encodings
}

// operator returns the name of the operator in a role: the user's, or else the algorithm's, or else the problem's.
func (j *Job) operator(role operators.Role) string {
	if j.algorithm.fills(role) {
		return j.algorithm.Name
	}
	if name, ok := j.Config.Operators[role.Name]; ok {
		return name
	}
	return j.defaultOperator(role)
}

func (j *Job) defaultOperator(role operators.Role) string {
	own := Preset(j.algorithm.Definition, j.Config.Preset)
	if name, ok := own.Operators[role.Name]; ok && (own.Encoding == "" || slices.Contains(j.kind.Encodings, own.Encoding)) {
		return name
	}
	if role.Name == agents.RoleFitness {
		return j.search.Fitness()
	}
	return j.operatorSet(j.Config.Preset).For(role)
}

// chooseOperators finds one for each role of the algorithm, and writes their names into the configuration.
func (j *Job) chooseOperators() error {
	cfg := &j.Config
	names := make(map[string]string)
	for _, role := range j.run.Algorithm.AllRoles() {
		name := j.operator(role)
		if name == "" {
			return j.noOperator(role)
		}
		e, err := j.catalog.Choose(role, name, j.run.Problem, j.otherEncodings())
		if err != nil {
			return err
		}
		if j.algorithm.fills(role) {
			// To a user it is the algorithm, whose parameters have no prefix.
			j.use(role.Name, "", e)
			continue
		}
		j.use(role.Name, role.Name+".", e)
		names[role.Name] = name
	}

	for _, role := range slices.Sorted(maps.Keys(cfg.Operators)) {
		if names[role] == "" {
			return j.noSuchRole(role, slices.Sorted(maps.Keys(names)))
		}
	}
	cfg.Operators = names
	j.remarkOnIdleOperators()
	return nil
}

// remarkOnIdleOperators names those of a plugin's problem for which the algorithm has no role.
func (j *Job) remarkOnIdleOperators() {
	roles := j.run.Algorithm.AllRoles()
	for _, e := range j.catalog.Entries {
		varies := e.Kind == operators.KindCrossover || e.Kind == operators.KindMutation || e.Kind == operators.KindLocalSearch
		if j.kind.Stated && e.Problem == j.kind.Name && varies && !slices.ContainsFunc(roles, func(r operators.Role) bool { return r.Kind == e.Kind }) {
			j.remarkf("the problem's %s %q is never called, since %s has no such operator", e.Kind, e.Name, j.Config.Algorithm)
		}
	}
}

func (j *Job) noOperator(role operators.Role) error {
	err := fmt.Errorf("--%s is missing, and nothing is known to suit the problem %s", role.Name, j.Config.Problem)
	if lack := j.operatorSet(j.Config.Preset).Lack; lack != "" && role.Kind != operators.KindFitness {
		return fmt.Errorf("%w: %s. Or else add an operator of the kind %s to its plugin", err, lack, role.Kind)
	}
	return fmt.Errorf("%w; name an operator, or add one of the kind %s to its plugin that names the problem", err, role.Kind)
}

func (j *Job) noSuchRole(role string, roles []string) error {
	remedy := "leave it out"
	if others := j.algorithmsWith(role); len(others) > 0 {
		remedy += ", or choose another --algorithm, such as " + suggest.Quoted(others)
	}
	return fmt.Errorf("--%s: %s has no such operator, only %s; %s", role, j.Config.Algorithm, suggest.Quoted(roles), remedy)
}

// use counts an operator among the run's, and reads its parameters from the keys of --set that have a prefix.
func (j *Job) use(role, prefix string, e catalog.Entry) operators.Choice {
	j.chosen = append(j.chosen, e)
	if j.run.Operators == nil {
		j.run.Operators = make(map[string]operators.Choice)
	}
	j.run.Operators[role] = operators.Choice{Name: e.Name, Params: j.set.params(prefix, e.Spec)}
	return j.run.Operators[role]
}

// bindOperators gives the run the providers of the chosen operators, and leaves in the configuration what repeats it.
func (j *Job) bindOperators() error {
	j.run.Providers, j.Config.Plugins = j.catalog.Use(j.chosen)
	j.Config.Set = j.set.inForce
	j.note(j.catalog.Notes...)
	return j.set.check()
}
