// Package textpage lays out what the command prints for people to read.
package textpage

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
)

// Width is that of a page, in characters.
const Width = 80

// A Page lays out text beside a column of labels. The text is wrapped only once
// the width of that column is known.
type Page struct {
	entries []entry
}

type entry struct {
	label string
	lines func(width int) []string
}

// Row adds one line, which is never wrapped.
func (p *Page) Row(label, text string) {
	p.entries = append(p.entries, entry{label, func(int) []string { return []string{text} }})
}

// Words adds words that are wrapped, with a mark before each but the first.
func (p *Page) Words(label, mark string, words []string) {
	p.entries = append(p.entries, entry{label, func(width int) []string { return wrap(words, mark, width) }})
}

// List adds items between commas, if there are any.
func (p *Page) List(label string, items []string) {
	for i := range len(items) - 1 {
		items[i] += ","
	}
	if len(items) > 0 {
		p.Words(label, "", items)
	}
}

// A Row is cells that are aligned to the right, and then either a path, which has arrows between its stops, or words.
type Row struct{ Cells, Path, Words []string }

// Table adds rows, of which the first is the header. A long path loses its middle, and words that pass their line are cut off.
func (p *Page) Table(label string, rows []Row) {
	widths := make([]int, len(rows[0].Cells))
	for _, row := range rows {
		for i, cell := range row.Cells {
			widths[i] = max(widths[i], length(cell))
		}
	}
	p.entries = append(p.entries, entry{label, func(width int) (lines []string) {
		for _, row := range rows {
			var left string
			for i, cell := range row.Cells {
				left += fmt.Sprintf("%*s  ", widths[i], cell)
			}
			for _, line := range row.tail(max(width-length(left), Width/2)) {
				lines = append(lines, left+line)
				left = strings.Repeat(" ", length(left))
			}
		}
		return lines
	}})
}

// tail returns the lines that follow the row's cells.
func (r Row) tail(width int) []string {
	if r.Path == nil {
		lines := wrap(r.Words, "", width)
		if len(lines) > 1 {
			return []string{wrap(r.Words, "", width-2)[0] + " …"}
		}
		return lines
	}
	const mostLines = 3
	lines := wrap(r.Path, "→ ", width)
	if len(lines) <= mostLines {
		return lines
	}
	end := strings.Join(r.Path[len(r.Path)-2:], " → ")
	return []string{lines[0], fmt.Sprintf("→ … → %s (%s in all)", end, Counted(len(r.Path), "node"))}
}

// More says how many rows are left out, if any.
func (p *Page) More(n int) {
	if n > 0 {
		p.Row("", fmt.Sprintf("and %d more; --json lists all", n))
	}
}

func (p *Page) String() string {
	margin := 0
	for _, e := range p.entries {
		margin = max(margin, length(e.label)+2)
	}
	var out strings.Builder
	for _, e := range p.entries {
		for _, line := range e.lines(Width - margin) {
			out.WriteString(strings.TrimRight(fmt.Sprintf("%-*s%s", margin, e.label, line), " ") + "\n")
			e.label = ""
		}
	}
	return out.String()
}

// wrap joins words into at least one line of about the given width.
func wrap(words []string, mark string, width int) []string {
	lines := []string{""}
	for i, word := range words {
		switch last := &lines[len(lines)-1]; {
		case i == 0:
			*last = word
		case length(*last+mark+word) < width:
			*last += " " + mark + word
		default:
			lines = append(lines, mark+word)
		}
	}
	return lines
}

func length(s string) int { return utf8.RuneCountInString(s) }

// Counted writes a number with its noun, as in "1,200 nodes".
func Counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Grouped(n) + " " + noun
}

// Grouped writes a number with commas between its thousands.
func Grouped(n int) string { return message.NewPrinter(language.English).Sprint(n) }
