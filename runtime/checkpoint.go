package runtime

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
)

// A Checkpoint is a run at the end of a generation. It is put together from the cells' reports, each
// of which holds all that its cell carries on, so no cell waits while it is taken.
type Checkpoint struct {
	Generation // without messages or a census

	idle     int
	elapsed  time.Duration
	memories []*agents.Memory // by cell, or nil if all are
}

// Write writes a checkpoint in the form that [ParseCheckpoint] reads, which has a version but no checksum.
func (c *Checkpoint) Write(w io.Writer) error {
	e := &encoder{w: w}
	e.ints(checkpointVersion, c.Number, c.Evaluations, c.idle, int(c.elapsed/time.Microsecond))
	putList(e, c.Population, e.individual)
	e.set(c.Solutions)
	putList(e, c.memories, e.memory)
	putList(e, c.Fields, func(f operators.Field) {
		e.string(f.Name)
		e.string(string(f.Type))
	})
	putList(e, c.States, e.values)
	e.ints(c.ImprovedAt, c.Failures)
	e.word(c.FirstSeed)
	e.string(c.FirstFailure)
	return e.flush()
}

// checkpointVersion 2 adds the states of cells and of messages, and 3 what is known of the scoring.
const checkpointVersion = 3

// ParseCheckpoint is the inverse of [Checkpoint.Write], and also reads each earlier version. Of the
// fields it knows only the names and the types.
func ParseCheckpoint(data []byte) (*Checkpoint, error) {
	d := &decoder{data: data}
	version := d.int()
	if version < 1 || version > checkpointVersion {
		return nil, errors.New("the checkpoint is of a version that this release does not know")
	}
	d.stateless = version == 1

	c := new(Checkpoint)
	c.Number = d.int()
	c.Evaluations = d.int()
	c.idle = d.int()
	c.elapsed = time.Duration(d.int()) * time.Microsecond
	c.Population = getList(d, d.individual)
	c.Solutions = d.set()
	c.memories = getList(d, d.memory)
	if version == 1 {
		c.migrate()
	} else {
		c.Fields = getList(d, func() operators.Field {
			return operators.Field{Name: d.string(), Type: operators.FieldType(d.string())}
		})
		c.States = getList(d, d.values)
	}
	c.ImprovedAt = c.Evaluations
	if version > 2 {
		c.ImprovedAt = d.int()
		c.Failures = d.int()
		c.FirstSeed = d.word()
		c.FirstFailure = d.string()
	}

	cells := len(c.Population)
	if d.end() != nil || cells == 0 || c.memories != nil && len(c.memories) != cells || c.Fields != nil && len(c.States) != cells {
		return nil, errMalformed
	}
	return c, nil
}

// checkStates returns an error unless the checkpoint's cells have the fields that an algorithm declares.
func (c *Checkpoint) checkStates(declared operators.Fields) error {
	if !slices.EqualFunc(c.Fields, declared, func(a, b operators.Field) bool { return a.Name == b.Name && a.Type == b.Type }) {
		return fmt.Errorf("the checkpoint's cells have the fields %q, and the algorithm declares %q, or other types; go on with the program that wrote it", c.Fields.Names(), declared.Names())
	}
	for cell, state := range c.States {
		if err := declared.CheckValues(state); err != nil {
			return fmt.Errorf("the checkpoint's cell %d has a state that the algorithm does not allow: %w", cell, err)
		}
	}
	return nil
}

// report returns how a cell ended the checkpoint's generation.
func (c *Checkpoint) report(cell int) agents.Report {
	r := agents.Report{Generation: c.Number, Individual: c.Population[cell]}
	if c.States != nil {
		r.State = c.States[cell]
	}
	if c.memories != nil {
		r.Memory = c.memories[cell]
	}
	return r
}
