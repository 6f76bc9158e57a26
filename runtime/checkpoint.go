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

// remember keeps what a checkpoint of the latest generation needs. Hosts send some of that only when asked.
func (r *run) remember(e engine, reported *round) {
	if r.Save == nil && r.Hosts == nil {
		return
	}
	r.unread = reported.unread
	if hosts, ok := e.(*hostGroup); ok {
		r.recall = hosts.recall(r.latest.Number)
		return
	}
	kept := columns{memories: reported.memories}
	r.recall = func() (columns, error) { return kept, nil }
}

// complete gives the latest generation any cells that hosts have kept, and returns its memories.
func (r *run) complete() ([]*agents.Memory, error) {
	kept, err := r.recall()
	if kept.population != nil {
		r.addCells(&r.latest, kept)
	}
	return kept.memories, err
}

// saveIsDue lets checkpoints take at most a twentieth of the time, unless SaveEvery says otherwise.
func (r *run) saveIsDue() bool {
	interval := 5 * time.Second
	if r.Save == nil && r.keepsCells() {
		interval = time.Minute // which is all that a lost host can cost, and saves most of the traffic
	}
	if r.SaveEvery > 0 {
		return r.recall != nil && r.latest.Number%r.SaveEvery == 0
	}
	return r.recall != nil && time.Since(r.savedAt) >= max(interval, 20*r.saveTook)
}

func (r *run) save() error {
	if r.savedNumber == r.next() {
		return nil
	}
	if r.unread != 0 && r.Schedule != agents.Free {
		return errors.New("a checkpoint would lose messages, since a protocol leaves them for a later generation")
	}
	began := time.Now()
	memories, err := r.complete()
	if err != nil {
		return err
	}
	c := &Checkpoint{r.latest, r.idle, r.elapsed, memories}
	c.Messages = nil
	c.Census = Census{}
	if r.Hosts != nil {
		r.saved = c
	}
	if r.Save != nil {
		err = r.Save(c)
	}
	r.savedNumber, r.savedAt, r.saveTook = r.next(), time.Now(), time.Since(began)
	return err
}
