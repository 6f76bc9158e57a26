package runtime

import (
	"errors"
	"time"

	"github.com/vicinity-evo/vicinity/agents"
)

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
	r.savedNumber = r.next()
	r.savedAt = time.Now()
	r.saveTook = time.Since(began)
	return err
}
