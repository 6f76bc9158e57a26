package cache

import (
	"errors"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/vicinity-evo/vicinity/operators"
)

// counted returns a cache of a fitness that fails on 0, is infinite on 1, and otherwise gives its one gene.
func counted(calls *atomic.Int64, keepsFailures bool) *Cache {
	set := operators.Set{operators.FitnessOf(operators.Spec{Name: "gene"}, operators.Undecoded,
		func(_ operators.Problem, g operators.Genome, _ struct{}, _ *rand.Rand) (operators.Score, error) {
			calls.Add(1)
			switch g.Ints[0] {
			case 0:
				return nil, errors.New("zero")
			case 1:
				return operators.Score{{Objectives: []float64{math.Inf(1)}, Violation: 1}}, nil
			}
			return operators.Cost(float64(g.Ints[0]) / 3), nil
		})}
	return New(set, set.Specs()[0], keepsFailures)
}

// ask has several goroutines ask for the genes below n, each twice in one batch.
func ask(t *testing.T, c *Cache, n int) {
	s, err := c.Open(t.Context(), operators.Problem{Objectives: []string{"f"}}, []operators.Choice{{Name: "gene"}})
	if err != nil {
		t.Fatal(err)
	}
	var all sync.WaitGroup
	for seed := range uint64(4) {
		all.Go(func() {
			var calls []operators.Call
			for _, i := range operators.NewRand(seed).Perm(2 * n) {
				calls = append(calls, operators.Call{Parents: []operators.Genome{{Ints: []int32{int32(i % n)}}}})
			}
			replies, err := s.Do(t.Context(), calls)
			for i, r := range replies {
				switch gene := calls[i].Parents[0].Ints[0]; {
				case gene == 0 && r.Err != nil, gene == 1 && math.IsInf(r.Scores[0][0].Objectives[0], 1):
				case r.Err != nil || r.Scores[0][0].Objectives[0] != float64(gene)/3:
					t.Errorf("the gene %d gets %+v", gene, r)
				}
			}
			if err != nil {
				t.Error(err)
			}
		})
	}
	all.Wait()
}

func TestEachGenomeIsCalledOnceAlsoAfterATornFile(t *testing.T) {
	var calls atomic.Int64
	path := filepath.Join(t.TempDir(), "cache.jsonl")
	for round, genes := range []int{50, 60, 60} {
		c := counted(&calls, true)
		if err := c.Keep(path); err != nil {
			t.Fatal(err)
		}
		ask(t, c, genes)
		c.Close()
		// Each round but the first has lost the line that was torn.
		if reported, _ := c.Calls(); calls.Load() != int64(genes+round) || reported != genes {
			t.Errorf("after round %d the fitness has had %d calls, and the cache reports %d", round, calls.Load(), reported)
		}
		info, _ := os.Stat(path)
		if err := os.Truncate(path, info.Size()-5); err != nil {
			t.Fatal(err)
		}
	}
}

func TestFullCacheKeepsWhatItHas(t *testing.T) {
	var calls atomic.Int64
	c := counted(&calls, true)
	c.most = 5000
	ask(t, c, 100)
	if _, full := c.Calls(); !full || len(c.entries) < 10 || len(c.entries) > 20 {
		t.Errorf("it has %d entries", len(c.entries))
	}
}
