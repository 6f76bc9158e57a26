package command

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/vicinity-evo/vicinity/operators"
)

// A Program is the provider of a fitness that starts a task's command for each genome.
type Program struct {
	Task *Task
	// Timeout is the longest that a call may take, or zero for no limit.
	Timeout time.Duration
	// Stops says that a failure ends the run, so that no other call is worth making after it.
	Stops bool
}

// Check returns an error if the command cannot be started.
func (p Program) Check() error {
	if _, err := exec.LookPath(p.Task.Args[0]); err != nil {
		return fmt.Errorf("command: %w; give a program that can be run, and each of its arguments by itself, as in [python3, model.py]", err)
	}
	return nil
}

// Name implements [operators.Provider].
func (p Program) Name() string { return filepath.Base(p.Task.Args[0]) }

// Specs implements [operators.Provider].
func (Program) Specs() []operators.Spec { return []operators.Spec{spec} }

// Open implements [operators.Provider].
func (p Program) Open(context.Context, operators.Problem, []operators.Choice) (operators.Session, error) {
	return &session{Program: p}, nil
}

type session struct {
	Program
	mu   sync.Mutex
	idle []*workplace
}

func (s *session) Do(ctx context.Context, calls []operators.Call) ([]operators.Reply, error) {
	replies := make([]operators.Reply, len(calls))
	for i, call := range calls {
		w, err := s.take()
		if err != nil {
			return nil, fmt.Errorf("%w; make room for a scratch folder, or set TMPDIR", err)
		}
		score, err := s.score(ctx, w, call)
		s.giveBack(w)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if err != nil && s.Stops {
			return nil, &operators.CallError{Index: i, Err: fmt.Errorf("the fitness %q failed: %w", Fitness, err)}
		}
		replies[i].Err = err
		if err == nil {
			replies[i].Scores = []operators.Score{score}
		}
	}
	return replies, nil
}

func (s *session) take() (*workplace, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if len(s.idle) == 0 {
		return newWorkplace()
	}
	w := s.idle[len(s.idle)-1]
	s.idle = s.idle[:len(s.idle)-1]
	return w, nil
}

func (s *session) giveBack(w *workplace) {
	if w.killed {
		w.close()
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.idle = append(s.idle, w)
}

func (s *session) Close() error {
	for _, w := range s.idle {
		w.close()
	}
	return nil
}

// score runs the command once. An error has the variables, and the end of the error output.
func (s *session) score(ctx context.Context, w *workplace, call operators.Call) (operators.Score, error) {
	const mostOutput, mostErrors, errorLines = 1 << 20, 1 << 11, 12
	input, err := json.Marshal(s.Task.Values(call.Parents[0]))
	if err != nil {
		return nil, err
	}
	output, errorOutput := &tail{most: mostOutput}, &tail{most: mostErrors}
	var score operators.Score
	if err = s.run(ctx, w, call.Seed, input, output, errorOutput); err == nil {
		score, err = s.read(output)
	}
	if err == nil {
		return score, nil
	}
	err = fmt.Errorf("%w\n  variables: %s", err, input)
	if lines := errorOutput.lines(errorLines); len(lines) > 0 {
		err = fmt.Errorf("%w\n  the end of its error output:\n    %s", err, strings.Join(lines, "\n    "))
	}
	return nil, err
}

func (s *session) run(ctx context.Context, w *workplace, seed uint64, input []byte, output, errorOutput *tail) error {
	dir, err := os.MkdirTemp(w.dir, "call-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	if s.Timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, s.Timeout)
		defer cancel()
	}

	cmd := exec.CommandContext(ctx, s.Task.Args[0], s.Task.Args[1:]...)
	cmd.Dir = dir
	// Some generators take only 31 bits.
	cmd.Env = append(cmd.Environ(), "VICINITY_SEED="+strconv.FormatUint(seed%(1<<31), 10))
	cmd.Stdin = bytes.NewReader(append(input, '\n'))
	cmd.Stdout, cmd.Stderr = output, errorOutput
	cmd.WaitDelay = 200 * time.Millisecond // for children that it has left with its output open
	w.admit(cmd)

	switch err := cmd.Run(); {
	case err != nil && ctx.Err() != nil:
		w.kill()
		return fmt.Errorf("it did not finish within %v; if it is only slow, raise --call-timeout", s.Timeout)
	case errors.Is(err, exec.ErrWaitDelay):
		w.kill()
		return nil
	default:
		return err
	}
}

func (s *session) read(output *tail) (operators.Score, error) {
	last := output.lines(1)
	if len(last) == 0 {
		return nil, errors.New("it printed nothing; print the objectives as the last line")
	}
	outputs, err := s.Task.parse(last[0])
	if err != nil {
		return nil, err
	}
	score := s.Task.score(outputs)
	return score, s.Task.Problem.CheckScore(score)
}

// A workplace has one call after another: a folder for their own folders and, where there are such, a process group.
type workplace struct {
	dir string
	group
}

func newWorkplace() (*workplace, error) {
	dir, err := os.MkdirTemp("", "vicinity-command-")
	if err != nil {
		return nil, err
	}
	return &workplace{dir, newGroup(dir)}, nil
}

func (w *workplace) close() {
	w.end()
	_ = os.RemoveAll(w.dir) // which the system does in the end
}
