package catalog

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"sync"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/plugins/host"
)

// ErrStock marks a failure to start the stock plugin, which the user's input is not to blame for.
var ErrStock = errors.New("the stock operators did not start; --in-process runs them without a second process")

// A stockPlugin is this program, started again to serve the stock operators. Their descriptions are known here, so it is
// started only once one of them is called for. A wrong flag, or a run with only a user's operators, does not wait for it.
type stockPlugin struct {
	name  string
	specs []operators.Spec
	start func() (*host.Plugin, error)

	mu     sync.Mutex
	plugin *host.Plugin // nil until it has been started
	closed bool
}

func newStockPlugin(ctx context.Context, o Options) *stockPlugin {
	start := func() (*host.Plugin, error) {
		// Stock operators always finish, though on a large network not soon, so there is no time-out.
		return host.Start(ctx, o.StockCommand[0], host.Options{Args: o.StockCommand[1:], Log: o.logger("stock")})
	}
	return &stockPlugin{name: "plugin " + filepath.Base(o.StockCommand[0]), specs: o.Stock.Specs(), start: start}
}

func (s *stockPlugin) Name() string { return s.name }

func (s *stockPlugin) Specs() []operators.Spec { return s.specs }

func (s *stockPlugin) Open(ctx context.Context, problem operators.Problem, chosen []operators.Choice) (operators.Session, error) {
	p, err := s.started()
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrStock, err)
	}
	return p.Open(ctx, problem, chosen)
}

func (s *stockPlugin) started() (p *host.Plugin, err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.plugin != nil {
		return s.plugin, nil
	}
	if s.closed {
		return nil, errors.New("their catalog is closed")
	}
	if p, err = s.start(); err == nil {
		s.plugin = p
	}
	return p, err
}

// Unwrap returns nil if the plugin has not been started.
func (s *stockPlugin) Unwrap() operators.Provider {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.plugin == nil {
		return nil
	}
	return s.plugin
}

func (s *stockPlugin) close() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.closed = true
	if s.plugin != nil {
		s.plugin.Close()
	}
}
