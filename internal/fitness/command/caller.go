package command

import (
	"bufio"
	"context"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"sync"

	"github.com/vicinity-evo/vicinity/operators"
)

// A Caller is the program that has started this one, and that scores genomes itself.
//
// It is sent a line with the number of genomes in a batch, then the genes of each, and then the seed of each. It answers
// with a line of JSON, which has the cause of each failure by its index, and then the outputs of each genome. Numbers
// take eight bytes, in the machine's own order.
type Caller struct {
	From *bufio.Reader
	To   io.Writer
	// HangUp is called when the caller has stopped answering, and must end the run's context.
	HangUp func()

	mu sync.Mutex
}

// Provider returns that of the caller's fitness.
func (c *Caller) Provider(t *Task) operators.Provider { return callback{c, t} }

// A callback is its own session.
type callback struct {
	*Caller
	task *Task
}

func (callback) Name() string { return "the caller's function" }

func (callback) Specs() []operators.Spec { return []operators.Spec{spec} }

func (c callback) Open(context.Context, operators.Problem, []operators.Choice) (operators.Session, error) {
	return c, nil
}

func (callback) Close() error { return nil }

func (c callback) Do(ctx context.Context, calls []operators.Call) ([]operators.Reply, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	width := len(c.task.outputNames())
	outputs := make([]float64, width*len(calls))
	var causes map[int]string
	err := c.send(calls, c.task.Problem.Length)
	if err == nil {
		causes, err = c.receive(outputs)
	}
	if err != nil {
		c.HangUp()
		return nil, err
	}

	replies := make([]operators.Reply, len(calls))
	for i := range replies {
		score := c.task.score(outputs[i*width : (i+1)*width])
		err := c.task.Problem.CheckScore(score)
		if cause, failed := causes[i]; failed {
			err = errors.New(cause)
		}
		if err == nil {
			replies[i].Scores = []operators.Score{score}
			continue
		}
		values, _ := json.Marshal(c.task.Values(calls[i].Parents[0])) // which are finite
		replies[i].Err = fmt.Errorf("%w\n  variables: %s", err, values)
	}
	return replies, nil
}

func (c *Caller) send(calls []operators.Call, genes int) error {
	data := fmt.Appendf(nil, "%d\n", len(calls))
	data = slices.Grow(data, 8*(genes+1)*len(calls))
	for _, call := range calls {
		for _, gene := range call.Parents[0].Reals {
			data = binary.NativeEndian.AppendUint64(data, math.Float64bits(gene))
		}
	}
	for _, call := range calls {
		data = binary.NativeEndian.AppendUint64(data, call.Seed)
	}
	_, err := c.To.Write(data)
	return err
}

func (c *Caller) receive(outputs []float64) (causes map[int]string, err error) {
	line, err := c.From.ReadBytes('\n')
	if err != nil {
		return nil, err
	}
	if err := json.Unmarshal(line, &causes); err != nil {
		return nil, err
	}
	return causes, binary.Read(c.From, binary.NativeEndian, outputs)
}
