package cli

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
)

const pageWidth = 80

// A page lays out text beside a column of labels. The text is wrapped only once
// the width of that column is known.
type page struct {
	entries []entry
	labels  map[string]string // of nodes
}

type entry struct {
	label string
	lines func(width int) []string
}

func (p *page) row(label, text string) {
	p.entries = append(p.entries, entry{label, func(int) []string { return []string{text} }})
}

// words adds words that are wrapped, with a mark before each but the first.
func (p *page) words(label, mark string, words []string) {
	p.entries = append(p.entries, entry{label, func(width int) []string { return wrap(words, mark, width) }})
}

// list adds items between commas, if there are any.
func (p *page) list(label string, items []string) {
	for i := range len(items) - 1 {
		items[i] += ","
	}
	if len(items) > 0 {
		p.words(label, "", items)
	}
}

// A tableRow is cells that are aligned to the right, and then nodes along a path.
type tableRow struct{ cells, nodes []string }

func (p *page) table(label string, rows []tableRow) {
	widths := make([]int, len(rows[0].cells))
	for _, row := range rows {
		for i, cell := range row.cells {
			widths[i] = max(widths[i], length(cell))
		}
	}
	p.entries = append(p.entries, entry{label, func(width int) (lines []string) {
		for _, row := range rows {
			var left string
			for i, cell := range row.cells {
				left += fmt.Sprintf("%*s  ", widths[i], cell)
			}
			for _, line := range wrap(row.nodes, "→ ", max(width-length(left), pageWidth/2)) {
				lines, left = append(lines, left+line), strings.Repeat(" ", length(left))
			}
		}
		return lines
	}})
}

func (p *page) String() string {
	margin := 0
	for _, e := range p.entries {
		margin = max(margin, length(e.label)+2)
	}
	var out strings.Builder
	for _, e := range p.entries {
		for _, line := range e.lines(pageWidth - margin) {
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

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return grouped(n) + " " + noun
}

func grouped(n int) string { return message.NewPrinter(language.English).Sprint(n) }
