// Manual writes the pages of docs/reference that follow from the code. Its tests hold the whole manual to the product: those
// pages must be current, every link must lead somewhere, and the tutorials must print what they show.
//
//	go run ./internal/dev/manual
package main

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"

	"github.com/vicinity-evo/vicinity/internal/catalog"
	"github.com/vicinity-evo/vicinity/internal/cli"
	"github.com/vicinity-evo/vicinity/internal/cli/listing"
	"github.com/vicinity-evo/vicinity/internal/stock"
)

const referenceDir = "docs/reference"

func main() {
	log.SetFlags(0)
	pages, err := reference(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	for name, p := range pages {
		if err := os.WriteFile(filepath.Join(referenceDir, name), []byte(p.String()), 0o666); err != nil {
			log.Fatalf("%v; run this in the root of the module", err)
		}
	}
}

// reference returns the pages by file name.
func reference(ctx context.Context) (map[string]*page, error) {
	offered, err := catalog.Open(ctx, catalog.Options{Stock: stock.Operators()}, nil)
	if err != nil {
		return nil, err
	}
	defer offered.Close()
	l := listing.Of(stock.Extension{}, offered)
	return map[string]*page{
		"commands.md":   commandsPage(cli.Program{}.Commands()),
		"algorithms.md": algorithmsPage(l.Algorithms),
		"problems.md":   problemsPage(l.Problems),
		"models.md":     modelsPage(l.Models),
		"operators.md":  operatorsPage(l.Operators),
	}, nil
}

// A page is Markdown.
type page struct{ strings.Builder }

func newPage(title, introduction string) *page {
	p := new(page)
	p.WriteString("<!-- Generated from the code by \"go run ./internal/dev/manual\". DO NOT EDIT. -->\n")
	p.block("# %s\n\n%s", title, introduction)
	return p
}

// block adds a heading or a paragraph.
func (p *page) block(format string, args ...any) { fmt.Fprintf(p, "\n"+format+"\n", args...) }

// table adds rows below a header, unless there are none.
func (p *page) table(header []string, rows [][]string) {
	if len(rows) == 0 {
		return
	}
	p.block("| %s |\n|%s", strings.Join(header, " | "), strings.Repeat("---|", len(header)))
	for _, row := range rows {
		fmt.Fprintf(p, "| %s |\n", strings.Join(row, " | "))
	}
}

// plain keeps text from being taken for Markdown.
var plain = strings.NewReplacer("|", `\|`, "*", `\*`, "<", "&lt;").Replace

func code(value any) string { return fmt.Sprintf("`%v`", value) }

// inWords lists names as in "`a`, `b` and `c`".
func inWords(names []string) string {
	var all []string
	for _, name := range names {
		all = append(all, code(name))
	}
	if last := len(all) - 1; last > 0 {
		return strings.Join(all[:last], ", ") + " and " + all[last]
	}
	return strings.Join(all, "")
}

// sentence gives a description its capital and its full stop.
func sentence(doc string) string { return plain(strings.ToUpper(doc[:1])+doc[1:]) + "." }
