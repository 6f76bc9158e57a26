package runtime

import (
	"context"
	"errors"
	"fmt"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
)

// A binding says where the operator in one role is to be found.
type binding struct {
	operators.Role
	provider int    // index into the providers and the gateway's sessions
	operator int    // index into that session's choices
	label    string // names the operator in errors
	from     operators.Provider
	spec     operators.Spec
}

// An OperatorError is the failure of a run for which a provider is to blame.
type OperatorError struct {
	Provider operators.Provider
	Err      error
}

func (e *OperatorError) Error() string { return e.Err.Error() }

func (e *OperatorError) Unwrap() error { return e.Err }

// errorf returns an error that begins with the operator's label.
func (b *binding) errorf(format string, args ...any) error {
	return &OperatorError{b.from, fmt.Errorf("%s %w", b.label, fmt.Errorf(format, args...))}
}

// failure returns the error of a reply. That of a provider's session already names the provider.
func (b *binding) failure(err error) error {
	if batch, ok := errors.AsType[*OperatorError](err); ok {
		return batch
	}
	return b.errorf("failed: %w", err)
}

// openGateway finds the operator chosen for each role, and opens a session
// with each provider that has one of them.
func openGateway(ctx context.Context, cfg Config) (*gateway, error) {
	g := &gateway{
		problem:  cfg.Problem,
		local:    true,
		tolerant: cfg.Scoring.Tolerant,
		genomes:  cfg.Genomes,
		sparing:  cfg.Scoring.Sparing,
		roles:    make(map[string]*binding),
		sessions: make([]operators.Session, len(cfg.Providers)),
	}
	choices := make([][]operators.Choice, len(cfg.Providers))
	for _, role := range cfg.Algorithm.AllRoles() {
		choice, ok := cfg.Operators[role.Name]
		if !ok {
			return nil, fmt.Errorf("no operator is chosen for the role %q", role.Name)
		}
		i, spec, err := find(cfg.Providers, choice.Name)
		if err != nil {
			return nil, err
		}
		if err := spec.Fits(role, cfg.Problem); err != nil {
			return nil, err
		}
		if choice.Params, err = spec.Complete(choice.Params); err != nil {
			return nil, err
		}
		label := fmt.Sprintf("%s %q (%s)", role.Name, choice.Name, cfg.Providers[i].Name())
		g.roles[role.Name] = &binding{role, i, len(choices[i]), label, cfg.Providers[i], spec}
		choices[i] = append(choices[i], choice)
	}
	g.fitness = g.roles[agents.RoleFitness]
	g.model = g.roles[agents.RoleModel]

	for i, p := range cfg.Providers {
		if len(choices[i]) == 0 {
			continue
		}
		session, err := p.Open(ctx, cfg.Problem, choices[i])
		if err != nil {
			g.close()
			return nil, &OperatorError{p, fmt.Errorf("%s: %w", p.Name(), err)}
		}
		_, inProcess := p.(operators.Set)
		if inProcess && cfg.Check {
			session = checkedSession{session}
		}
		if s := cfg.Scoring; s.Sparing && !s.Batched && cfg.Workers > 1 && g.fitness != nil && g.fitness.provider == i {
			session = &sharedSession{Session: session, slots: make(chan struct{}, cfg.Workers)}
		}
		g.sessions[i] = session
		g.local = g.local && inProcess
	}
	return g, nil
}

// find returns the one provider that offers the named operator.
func find(providers []operators.Provider, name string) (index int, found operators.Spec, err error) {
	index = -1
	for i, p := range providers {
		for _, spec := range p.Specs() {
			if spec.Name != name {
				continue
			}
			if index >= 0 {
				return 0, spec, fmt.Errorf("operator %q is offered by both %s and %s", name, providers[index].Name(), p.Name())
			}
			index, found = i, spec
		}
	}
	if index < 0 {
		return 0, found, fmt.Errorf("no provider offers an operator named %q", name)
	}
	return index, found, nil
}

// close ends the sessions. A provider that cannot release one has no bearing
// on the result, so that is not an error of the run.
func (g *gateway) close() {
	for _, s := range g.sessions {
		if s != nil {
			_ = s.Close()
		}
	}
}
