package network

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"
)

// A sheet is the text of a table's cells, before it is known which are numbers, and how they are written.
type sheet struct {
	names []string
	cells [][]string // by column; one that is short is empty at its end, and one that is nil is left out

	// Notation is empty if the cells are to show it, and delimiter is then that of the file.
	notation  notation
	delimiter rune
}

func (s *sheet) cell(column, row int) string {
	if column < 0 || row >= len(s.cells[column]) {
		return ""
	}
	return s.cells[column][row]
}

// find returns the column that has the first of the names, however it is capitalised or punctuated, or -1.
func (s *sheet) find(names ...string) int {
	for _, name := range names {
		if i := slices.IndexFunc(s.names, func(own string) bool { return fold(own) == fold(name) && own != "" }); i >= 0 {
			return i
		}
	}
	return -1
}

// notations returns that of each column. A column's own values decide, or failing that the other columns'.
func (s *sheet) notations() []notation {
	own, notations := make([]evidence, len(s.cells)), make([]notation, len(s.cells))
	var all evidence
	for i := 0; i < len(s.cells) && s.notation == ""; i++ {
		for _, text := range s.cells[i] {
			own[i].add(text)
		}
		all = evidence{all.point + own[i].point, all.comma + own[i].comma}
	}
	if all.point > 0 && all.comma > 0 {
		all = evidence{}
	}
	for i := range notations {
		notations[i] = cmp.Or(s.notation, own[i].notation(), all.notation())
	}
	return notations
}

// column parses one, and reports whether at least half of its filled cells are numbers.
func (s *sheet) column(i, rows int, nt notation) (c Column, numeric bool) {
	c = Column{Name: s.names[i], Values: make([]float64, 0, rows)}
	filled, numbers := 0, 0
	for row := range rows {
		text := s.cell(i, row)
		if !isGap(text) {
			filled++
		}
		// 1,234 can be read in two ways. So can 1.234 between semicolons,
		// the delimiter that goes with decimal commas.
		if nt == "" && len(text) > 4 && (strings.Contains(text, ",") || s.delimiter == ';' && strings.Contains(text, ".")) {
			if withPoint, withComma := validIn(text); withPoint && withComma {
				c.addAmbiguous(text)
				numbers++
				continue
			}
		}
		c.add(text, cmp.Or(nt, point))
		if !math.IsNaN(c.Values[row]) {
			numbers++
		}
	}
	return c, numbers > 0 && 2*numbers >= filled
}

// addColumns gives the network a sheet that has a row for each link.
func (n *Network) addColumns(s *sheet) error {
	seen := make(map[string]bool)
	columns, numeric := make([]Column, len(s.cells)), make([]bool, len(s.cells))
	var parsing sync.WaitGroup
	for i, nt := range s.notations() {
		if s.names[i] != "" && s.cells[i] != nil {
			parsing.Go(func() { columns[i], numeric[i] = s.column(i, len(n.Links), nt) })
		}
	}
	parsing.Wait()
	for i, c := range columns {
		switch {
		case c.Name == "":
		case !numeric[i]:
			n.text = append(n.text, c)
		case seen[c.Name]:
			return fmt.Errorf("two columns are named %q; rename one", c.Name)
		default:
			n.Columns = append(n.Columns, c)
			seen[c.Name] = true
		}
	}
	return nil
}
