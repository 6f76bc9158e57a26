//go:build linux

package main

import (
	"fmt"
	"slices"

	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/text/table"
)

// add adds a row to the table that has a header, and begins that if need be.
func (b *bench) add(header []string, row ...any) {
	i := slices.IndexFunc(b.tables, func(t table.Table) bool { return slices.Equal(t.Header, header) })
	if i < 0 {
		i = len(b.tables)
		b.tables = append(b.tables, table.Table{Header: header})
	}
	b.tables[i].Add(row...)
}

func figure(v float64, unit string) table.Figure {
	if unit != "" {
		unit = " " + unit
	}
	return table.Figure(result.Rounded(v, 3) + unit)
}

// An aim is what a figure should be. The zero value is none.
type aim struct{ least, most float64 }

func (a aim) judge(v float64) string {
	verdict := "met"
	if v < a.least || a.most > 0 && v > a.most {
		verdict = "missed"
	}
	switch {
	case a.least > 0:
		return fmt.Sprintf("at least %v: %s", a.least, verdict)
	case a.most > 0:
		return fmt.Sprintf("at most %v: %s", a.most, verdict)
	}
	return ""
}

func (b *bench) ratio(name string, first, second float64, unit string, a aim) {
	header := []string{"first ÷ second", "first", "second", "ratio", "aim"}
	b.add(header, name, figure(first, unit), figure(second, unit), figure(first/second, ""), a.judge(first/second))
}

func (b *bench) size(name string, v float64, unit string, a aim) {
	b.add([]string{"memory and traffic", "size", "aim"}, name, figure(v, unit), a.judge(v))
}
