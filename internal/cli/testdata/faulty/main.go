// Faulty is a plugin whose operators go wrong. With FAULT in its environment, its start does.
package main

import (
	"errors"
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"sync/atomic"
	"time"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/plugins"
)

// early holds the real standard output.
var early = log.New(os.Stdout, "", 0)

func main() {
	log.SetFlags(0)
	switch os.Getenv("FAULT") {
	case "chatty":
		log.Print("loading")
		fmt.Println("hello")
	case "json":
		log.Print(`{"@timestamp": 1797717653.9, "@level": 3, "@message": null}`)
	case "future":
		fmt.Println("1|99|unix|/nowhere|grpc")
		time.Sleep(time.Hour)
	}

	score := func(name string, s func(operators.Genome) operators.Score) operators.Operator {
		return operators.Plain(operators.Spec{Name: name}, operators.Fitness(func(g operators.Genome, _ *rand.Rand) (operators.Score, error) {
			return s(g), nil
		}))
	}
	always := func(s operators.Score) func(operators.Genome) operators.Score {
		return func(operators.Genome) operators.Score { return s }
	}
	mutation := func(name string, f func(operators.Genome) operators.Genome) operators.Operator {
		return operators.Plain(operators.Spec{Name: name}, operators.Mutation(func(g operators.Genome, _ *rand.Rand) operators.Genome { return f(g) }))
	}
	var calls atomic.Int64
	plugins.Serve(
		score("nan", always(operators.Cost(math.NaN()))),
		score("nan2", always(operators.Cost(1, math.NaN()))),
		score("flat2", always(operators.Cost(1, 2))),
		score("never", always(operators.Score{{Objectives: []float64{1}, Violation: 2}})),
		score("counting", func(operators.Genome) operators.Score { return operators.Cost(float64(calls.Add(1))) }),
		score("pid", always(operators.Cost(float64(os.Getpid())))),
		score("genes", func(g operators.Genome) operators.Score {
			// It is killed after each KILL_AFTER calls.
			if fmt.Sprint(calls.Add(1)) == os.Getenv("KILL_AFTER") {
				self, _ := os.FindProcess(os.Getpid())
				_ = self.Kill()
				select {}
			}
			return operators.Cost(float64(g.Len()))
		}),
		score("slow", func(g operators.Genome) operators.Score {
			time.Sleep(50 * time.Millisecond)
			return operators.Cost(float64(g.Len()))
		}),
		mutation("behead", func(g operators.Genome) operators.Genome {
			early.Print("off with it")
			return operators.Genome{Ints: g.Ints[min(1, len(g.Ints)):]}
		}),
		mutation("scribble", func(g operators.Genome) operators.Genome {
			child := g.Clone()
			clear(g.Ints)
			return child
		}),
		operators.ProblemOf(operators.Spec{Name: "own"}, func([]byte, struct{}) (operators.Problem, error) {
			return operators.Problem{Encoding: operators.Bits, Length: 4, Objectives: []string{"cost"}}, nil
		}),
		operators.Plain(operators.Spec{Name: "show", Problem: "own"}, operators.Formatter(func(operators.Genome) string { return "shown" })),
		mutation("panic", func(operators.Genome) operators.Genome { panic("oops") }),
		mutation("exit", func(g operators.Genome) operators.Genome {
			log.Fatal("no licence")
			return g
		}),
		rule("spendthrift", func(c *operators.Cell[purse]) error {
			c.State.Coins -= 2
			return nil
		}),
		rule("quitter", func(*operators.Cell[purse]) error { return errors.New("no more") }),
		operators.SelectionOf(operators.Spec{Name: "nth-best"}, operators.Undecoded, nthBest),
		seldom("seldom-panic", func() { panic("oops") }),
		seldom("seldom-exit", func() { os.Exit(1) }),
		mutation("hang", func(g operators.Genome) operators.Genome {
			log.Print("waiting for a lock")
			time.Sleep(time.Hour)
			return g
		}),
	)
}

type purse struct {
	Coins int `default:"3" min:"0"`
}

// rule returns an algorithm that does something in cell 4, and nothing in the others.
func rule(name string, update func(*operators.Cell[purse]) error) operators.Operator {
	return operators.AlgorithmOf(operators.Spec{Name: name}, operators.Undecoded, func(_ operators.Problem, c *operators.Cell[purse], _ struct{}, _ *rand.Rand) error {
		if c.Number != 4 {
			return nil
		}
		return update(c)
	})
}

// nthBest selects by rank, and selects what is not there if the pool is too small for that.
func nthBest(_ operators.Problem, pool operators.Pool, params struct{ Rank int }, _ *rand.Rand) []int {
	order := make([]int, len(pool.Individuals))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return pool.Individuals[i].Score.Compare(pool.Individuals[j].Score) })
	if params.Rank >= len(order) {
		return slices.Repeat([]int{params.Rank}, pool.Count)
	}
	return slices.Repeat([]int{order[params.Rank]}, pool.Count)
}

// seldom returns a mutation that changes nothing, and goes wrong in about one call of 300.
func seldom(name string, fail func()) operators.Operator {
	return operators.Plain(operators.Spec{Name: name}, operators.Mutation(func(g operators.Genome, rng *rand.Rand) operators.Genome {
		if rng.IntN(300) == 0 {
			fail()
		}
		return g
	}))
}
