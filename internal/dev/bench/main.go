// Bench measures how near each search comes to the exact answers, and prints
// Markdown tables or rewrites them in the docs.
//
//	go run ./internal/dev/bench -dir DIR [-update PAGE.md] [TABLE...]
//
// DIR holds the networks under data/, and under expected/ the lists of pairs of
// nodes with their answers. With -draw it needs no lists. The table bbob has
// pagmo's rows only under -tags pagmo, which needs g++, libpagmo-dev and libeigen3-dev.
package main

import (
	"bytes"
	"context"
	"flag"
	"fmt"
	"log"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/vicinity-evo/vicinity/internal/system/heap"
)

// tables makes each table, by name.
var tables = map[string]func(context.Context, bench) (table, error){
	"routes": routesTable, "drawn": drawnTable, "fronts": frontsTable, "waxman": waxmanTable,
	"rcsp": rcspTable, "flows": flowsTable, "design": designTable, "sndlib": sndlibTable, "replaced": replacedTable,
	"tours": toursTable, "race": raceTable,
	"bbob": bbobTable, "zdt": zdtTable, "reals": realsTable, "bits": bitsTable, "permutations": permutationsTable, "objectives": objectivesTable,
}

// marked matches a table in a page, and its name.
var marked = regexp.MustCompile(`(?m)^<!-- bench (\w+) -->\n(?:\|.*\n)*`)

func main() {
	log.SetFlags(0)
	b := bench{set: make(map[string]any)}
	flag.StringVar(&b.dir, "dir", os.Getenv("VICINITY_TESTDATA"), "the `folder` of data/ and expected/")
	flag.IntVar(&b.draw, "draw", 0, "draw this many pairs on each network, in place of the listed ones")
	flag.Uint64Var(&b.seed, "seed", 1, "the seed of every run")
	flag.StringVar(&b.topology, "topology", "", "the topology of every run, in place of the preset's")
	flag.StringVar(&b.only, "only", "", "run only on files or problems whose name has this `text`")
	flag.Func("set", "a parameter of every run, as `KEY=VALUE`; repeatable", func(text string) error {
		key, value, _ := strings.Cut(text, "=")
		b.set[key] = value
		return nil
	})
	flag.StringVar(&b.setting, "setting", "", "compare these `settings` in place of the usual ones, as in \"cga pc=1,cga on:ring:50 crossover:pmx\"")
	flag.IntVar(&b.seeds, "seeds", 0, "compare settings on this many seeds, in place of the usual number")
	page := flag.String("update", "", "rewrite the tables in this Markdown `page`; all that it marks, unless some are named")
	flag.Parse()
	heap.Pace()
	if err := b.write(context.Background(), *page, flag.Args()); err != nil {
		log.Fatal(err)
	}
}

func (b bench) write(ctx context.Context, page string, names []string) error {
	if page != "" && len(names) == 0 {
		text, err := os.ReadFile(page)
		if err != nil {
			return err
		}
		for _, m := range marked.FindAllSubmatch(text, -1) {
			names = append(names, string(m[1]))
		}
	}
	if len(names) == 0 || slices.ContainsFunc(names, func(name string) bool { return tables[name] == nil }) {
		return fmt.Errorf("name some of the tables %q; see -help", slices.Sorted(maps.Keys(tables)))
	}
	for _, name := range names {
		t, err := tables[name](ctx, b)
		if err != nil {
			return err
		}
		fmt.Println(t)
		if page != "" {
			if err := update(page, name, t); err != nil {
				return err
			}
		}
	}
	return nil
}

// update replaces the table that follows its mark in a page.
func update(page, name string, t table) error {
	text, err := os.ReadFile(page)
	if err != nil {
		return err
	}
	mark := []byte("<!-- bench " + name + " -->\n")
	return os.WriteFile(page, marked.ReplaceAllFunc(text, func(old []byte) []byte {
		if !bytes.HasPrefix(old, mark) {
			return old
		}
		return slices.Concat(mark, []byte(t.String()))
	}), 0o666)
}

// A table is rows of cells, of which the first is the header.
type table [][]string

func (t table) String() string {
	var out strings.Builder
	for i, row := range t {
		out.WriteString("| " + strings.Join(row, " | ") + " |\n")
		if i == 0 {
			out.WriteString(strings.Repeat("|---", len(row)) + "|\n")
		}
	}
	return out.String()
}
