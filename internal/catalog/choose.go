package catalog

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/text/suggest"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/plugins/host"
	"github.com/vicinity-evo/vicinity/runtime"
)

// Choose returns the named operator if it can play the role on the problem. If
// it could in the encoding of one of the other presets, the error says so.
func (c *Catalog) Choose(role operators.Role, name string, problem operators.Problem, presets map[string]operators.Encoding) (Entry, error) {
	var ofKind, fitting []string
	for _, e := range c.Entries {
		if e.Kind == role.Kind && (e.Problem == "" || e.Problem == problem.Name) {
			ofKind = append(ofKind, e.Name)
		}
		if e.Fits(role, problem) == nil {
			fitting = append(fitting, e.Name)
		}
	}
	e, ok := c.Find(name)
	if !ok {
		return e, fmt.Errorf("%w; --plugin loads others", suggest.Unknown("--"+role.Name, "operator", name, ofKind))
	}
	if err := c.Unambiguous(e); err != nil {
		return e, err
	}
	err := e.Fits(role, problem)
	if err == nil {
		return e, nil
	}
	remedy := "choose from " + suggest.Quoted(fitting)
	if e.Parents != 0 && e.Parents != role.Parents && role.Parents != 2 {
		remedy = fmt.Sprintf("give --set parents=%d", e.Parents)
	}
	for _, other := range slices.Sorted(maps.Keys(presets)) {
		problem.Encoding = presets[other]
		if e.Fits(role, problem) == nil {
			remedy += ", or use --preset " + other
		}
	}
	return e, fmt.Errorf("--%s: %w; %s", role.Name, err, remedy)
}

// Unambiguous returns an error if two plugins that were found both offer an operator.
func (c *Catalog) Unambiguous(e Entry) error {
	i := slices.IndexFunc(c.Entries, func(other Entry) bool { return other.clashes(e.Spec) && other.source != e.source })
	if i < 0 || e.foundBy == "" {
		return nil
	}
	return fmt.Errorf("both %s and %s offer %q; choose one with --plugin, or rename or remove the other", e.path, c.Entries[i].path, e.Name)
}

// An offer shows only the chosen operators of a provider, since the names of others may clash.
type offer struct {
	operators.Provider
	specs []operators.Spec
}

func (o *offer) Specs() []operators.Spec { return o.specs }

func (o *offer) Unwrap() operators.Provider { return o.Provider }

// Offering returns a provider that shows only some operators of another.
func Offering(p operators.Provider, specs []operators.Spec) operators.Provider {
	if set, ok := p.(operators.Set); ok {
		return subset(set, specs) // which the runtime knows to be in this process
	}
	return &offer{p, specs}
}

// Use returns the providers of the chosen operators, and the plugins that a configuration
// needs for them. It fills in [Catalog.Asked].
func (c *Catalog) Use(chosen []Entry) (providers []operators.Provider, files []config.File) {
	var seen *source
	for _, e := range c.Entries {
		if e.source == seen {
			continue
		}
		seen = e.source
		var specs []operators.Spec
		for _, spec := range e.provider.Specs() {
			if slices.ContainsFunc(chosen, func(c Entry) bool { return c.source == e.source && c.Name == spec.Name }) {
				specs = append(specs, spec)
			}
		}
		used, asked := len(specs) > 0, e.path != "" && e.foundBy == ""
		providers = append(providers, Offering(e.provider, specs))
		if asked || used && e.path != "" {
			files = append(files, e.pinned)
		}
		if used && e.attached {
			c.Notes = append(c.Notes, "the configuration cannot name an attached plugin, so repeating this run takes --plugin")
		}
		if asked || e.attached {
			c.Asked = append(c.Asked, Asked{name: e.Source(), sha256: e.pinned.SHA256, first: e.Spec, used: used})
		}
	}
	return providers, files
}

// subset returns the operators of a set that some of its specs describe.
func subset(set operators.Set, specs []operators.Spec) (chosen operators.Set) {
	for i, spec := range set.Specs() {
		if slices.ContainsFunc(specs, func(s operators.Spec) bool { return s.Name == spec.Name }) {
			chosen = append(chosen, set[i])
		}
	}
	return chosen
}

// WithLastWords adds to the error of a run the end of the error output of the plugin that is to
// blame, if one is. The catalog must have been closed.
func WithLastWords(err error) error {
	failure, ok := errors.AsType[*runtime.OperatorError](err)
	if !ok {
		return err
	}
	for p := failure.Provider; ; {
		switch inner := p.(type) {
		case *host.Plugin:
			return fmt.Errorf("%w%s", err, inner.LastWords())
		case interface{ Unwrap() operators.Provider }:
			p = inner.Unwrap()
		default:
			return err
		}
	}
}
