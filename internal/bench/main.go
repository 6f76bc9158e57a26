// Bench measures how near each preset comes to the shortest route, and prints
// a Markdown table.
//
//	go run ./internal/bench [-draw N] FILE COLUMN [FILE COLUMN]...
//	go run ./internal/bench -pairs LIST.json -data DIR
//
// The first form draws pairs of nodes. In the second, LIST.json is an array of
// {"file", "from", "to", "minimize", "optimum"}, with files relative to DIR.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"path/filepath"
)

func main() {
	log.SetFlags(0)
	var (
		list = flag.String("pairs", "", "read the pairs from this JSON `file`")
		data = flag.String("data", ".", "the `folder` that the list's files are in")
		draw = flag.Int("draw", 20, "draw this many pairs on each network")
		seed = flag.Uint64("seed", 1, "the seed of every run")
	)
	flag.Parse()
	sets, err := chooseSets(*list, *data, *draw, flag.Args())
	if err != nil {
		log.Fatal(err)
	}

	fmt.Println("| network | tuned: optimal | mean gap | paper: optimal | mean gap |\n|---|---|---|---|---|")
	for _, pairs := range sets {
		fmt.Printf("| %s, %s |", filepath.Base(pairs[0].File), pairs[0].Minimize[0])
		for _, preset := range []string{"tuned", "paper"} {
			q, err := measure(context.Background(), pairs, preset, *seed)
			if err != nil {
				log.Fatal(err)
			}
			fmt.Printf(" %d of %d | %.2f%% |", q.optimal, len(pairs), 100*q.meanGap)
		}
		fmt.Println()
	}
}

// chooseSets returns the pairs that the arguments ask for, by network.
func chooseSets(list, data string, draw int, args []string) ([][]pair, error) {
	if list != "" {
		return readPairs(list, data)
	}
	if len(args) == 0 || len(args)%2 != 0 || draw < 1 {
		return nil, errors.New("give FILE COLUMN for each network, or -pairs; see -help")
	}
	var sets [][]pair
	for ; len(args) > 0; args = args[2:] {
		pairs, err := drawPairs(args[0], args[1], draw)
		if err != nil {
			return nil, err
		}
		sets = append(sets, pairs)
	}
	return sets, nil
}
