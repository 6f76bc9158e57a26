package operators

import (
	"math/rand/v2"
	"slices"
	"sync"
)

// A task is what an operator works on. One serves each call of a batch in turn, and holds the memory of the replies.
type task struct {
	call    *Call
	parents []Genome // the call's, or the child that is being scored
	reply   *Reply
	source  Source
	rng     *rand.Rand
	spare   *sync.Pool // to which it goes back

	// A model's player is kept for later batches, with the memory that it has grown.
	player   Player
	operator int // whose player it is

	// These have room for each reply, and for its first genome and its first score.
	replies []Reply
	genomes []Genome
	scores  []Score
}

func (s *session) newTask(calls int) *task {
	t, ok := s.spare.Get().(*task)
	if !ok {
		t = &task{spare: &s.spare}
		t.rng = rand.New(&t.source)
	}
	t.replies = slices.Grow(t.replies, calls)[:calls]
	t.genomes = slices.Grow(t.genomes, calls)
	t.scores = slices.Grow(t.scores, calls)
	return t
}

// release ends the life of the task's replies.
func (t *task) release() {
	clear(t.replies)
	clear(t.genomes)
	clear(t.scores)
	t.replies, t.genomes, t.scores = t.replies[:0], t.genomes[:0], t.scores[:0]
	t.call, t.parents, t.reply = nil, nil, nil
	t.spare.Put(t)
}

func (t *task) setChild(g Genome) {
	t.genomes = append(t.genomes, g)
	t.reply.Genomes = last(t.genomes)
}

func (t *task) addScore(s Score) {
	if t.reply.Scores != nil {
		t.reply.Scores = append(t.reply.Scores, s)
		return
	}
	t.scores = append(t.scores, s)
	t.reply.Scores = last(t.scores)
}

// last returns a list of only the last element, with no room for more.
func last[T any](list []T) []T { return slices.Clip(list[len(list)-1:]) }
