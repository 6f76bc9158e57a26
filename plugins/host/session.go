package host

import (
	"context"
	"errors"
	"fmt"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/plugins/internal/wire"
)

// Open implements [operators.Provider]. It sends the problem to the plugin.
func (p *Plugin) Open(ctx context.Context, problem operators.Problem, choices []operators.Choice) (operators.Session, error) {
	resp, err := p.rpc.Open(ctx, &wire.OpenRequest{Problem: wire.FromProblem(problem), Choices: wire.Map(choices, wire.FromChoice)})
	if err != nil {
		return nil, p.explain(ctx, err)
	}
	return session{p, resp.Session}, nil
}

type session struct {
	plugin *Plugin
	id     uint64
}

func (s session) Do(ctx context.Context, calls []operators.Call) ([]operators.Reply, error) {
	resp, err := s.plugin.rpc.Do(ctx, &wire.DoRequest{Session: s.id, Calls: wire.Map(calls, wire.FromCall)})
	if err != nil {
		return nil, s.plugin.explain(ctx, err)
	}
	return wire.Map(resp.Replies, (*wire.Reply).Value), nil
}

func (s session) Close() error {
	ctx, cancel := context.WithTimeout(context.Background(), grace)
	defer cancel()
	_, err := s.plugin.rpc.Close(ctx, &wire.CloseRequest{Session: s.id})
	return err
}

// explain turns the error of an RPC into one that a user can act on.
func (p *Plugin) explain(ctx context.Context, err error) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if status.Code(err) != codes.Unavailable {
		return errors.New(status.Convert(err).Message())
	}
	// The connection breaks before the last of a crash's output is read.
	for deadline := time.Now().Add(grace); !p.client.Exited() && time.Now().Before(deadline); {
		time.Sleep(5 * time.Millisecond)
	}
	return fmt.Errorf("the plugin's process ended or closed its connection%s", p.stderr.quote())
}
