package runtime

import (
	"errors"
	"io"
	"slices"
	"time"

	"github.com/vicinity-evo/vicinity/agents"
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
	return e.flush()
}

const checkpointVersion = 1

// ParseCheckpoint is the inverse of [Checkpoint.Write].
func ParseCheckpoint(data []byte) (*Checkpoint, error) {
	d, c := &decoder{data: data}, new(Checkpoint)
	if d.int() != checkpointVersion {
		return nil, errors.New("the checkpoint is of a version that this release does not know")
	}
	c.Number, c.Evaluations, c.idle, c.elapsed = d.int(), d.int(), d.int(), time.Duration(d.int())*time.Microsecond
	c.Population, c.Solutions, c.memories = getList(d, d.individual), d.set(), getList(d, d.memory)
	if err := d.end(); err != nil || len(c.Population) == 0 || c.memories != nil && len(c.memories) != len(c.Population) {
		return nil, errMalformed
	}
	return c, nil
}

// report returns how a cell ended the checkpoint's generation.
func (c *Checkpoint) report(cell int) agents.Report {
	r := agents.Report{Generation: c.Number, Individual: c.Population[cell]}
	if c.memories != nil {
		r.Memory = c.memories[cell]
	}
	return r
}

// remember keeps what a checkpoint of the latest generation needs. Hosts send memories only when asked.
func (r *run) remember(e engine, reports []report) {
	if r.Save == nil && r.Hosts == nil {
		return
	}
	r.unread = 0
	for i := range reports {
		r.unread += reports[i].unread
	}
	if hosts, ok := e.(*crew); ok {
		r.memories = hosts.memories(r.latest.Number)
		return
	}
	memories := memoriesOf(reports)
	r.memories = func() ([]*agents.Memory, error) { return memories, nil }
}

func memoriesOf(reports []report) (memories []*agents.Memory) {
	if slices.ContainsFunc(reports, func(r report) bool { return r.memory != nil }) {
		memories = make([]*agents.Memory, len(reports))
		for i := range reports {
			memories[i] = reports[i].memory
		}
	}
	return memories
}

// saveIsDue lets checkpoints take at most a twentieth of the time, unless SaveEvery says otherwise.
func (r *run) saveIsDue() bool {
	const interval = 5 * time.Second
	if r.SaveEvery > 0 {
		return r.memories != nil && r.latest.Number%r.SaveEvery == 0
	}
	return r.memories != nil && time.Since(r.savedAt) >= max(interval, 20*r.saveTook)
}

func (r *run) save() error {
	if r.savedNumber == r.next() {
		return nil
	}
	if r.unread != 0 && r.Schedule != agents.Free {
		return errors.New("a checkpoint would lose messages, since a protocol leaves them for a later generation")
	}
	began := time.Now()
	memories, err := r.memories()
	if err != nil {
		return err
	}
	c := &Checkpoint{r.latest, r.idle, r.elapsed, memories}
	if c.Messages, c.Census = nil, (Census{}); r.Hosts != nil {
		r.saved = c
	}
	if r.Save != nil {
		err = r.Save(c)
	}
	r.savedNumber, r.savedAt, r.saveTook = r.next(), time.Now(), time.Since(began)
	return err
}
