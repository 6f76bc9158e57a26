package network

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
)

func (n *Network) readCSV(text string, opts Options) error {
	h, err := n.findHeader(text, opts)
	if err != nil {
		return err
	}
	nodes := namer{Network: n}
	n.Links = make([]Link, 0, roomFor(text, len(h.names)))
	s, err := n.readSheet(text, h, opts, []int{h.from, h.to}, func(line int, row []string) error {
		return nodes.addRow(&h, row[h.from], row[h.to], line)
	})
	if err != nil {
		return err
	}

	var beside sync.WaitGroup
	beside.Go(nodes.noteLookalikes)
	err = n.addColumns(s)
	beside.Wait()
	if err != nil {
		return lineError(n.Name, h.line, "%v", err)
	}
	if from, to := h.names[h.from], h.names[h.to]; h.doubtful && len(n.Columns) == 0 && max(nodes.find(from), nodes.find(to)) >= 0 {
		return lineError(n.Name, h.line, "this could be the header or a link; add a header such as from,to, or give --from-column %s --to-column %s", from, to)
	}
	return n.directRows(s, opts)
}

// addRow adds the link of a row, given the cells that name its ends.
func (m *namer) addRow(h *header, from, to string, line int) error {
	if err := cmp.Or(checkName(h.names[h.from], from), checkName(h.names[h.to], to)); err != nil {
		return err
	}
	m.Links = append(m.Links, Link{m.index(from), m.index(to), line})
	return nil
}

// roomFor returns how many rows of some fields a text can have.
func roomFor(text string, fields int) int {
	return min(strings.Count(text, "\n")+1, len(text)/(2*fields), maxLinks)
}

// failedFormulas is what spreadsheets write in place of a value. It is no comment, and no name.
const failedFormulas = `#(?:N/A|DIV/0!|REF!|VALUE!|NAME\?|NUM!|NULL!|NV\b|WERT!|BEZUG!)`

var failedFormula, failedRow = regexp.MustCompile(`^` + failedFormulas + `$`), regexp.MustCompile(`\n(` + failedFormulas + `)`)

func checkName(column, name string) error {
	switch {
	case name == "":
		return fmt.Errorf("%s is empty; fill it in or remove the row", column)
	case name[0] == '#' && failedFormula.MatchString(name):
		return fmt.Errorf("%s is %s, which a formula has left; correct it or remove the row", column, name)
	}
	return nil
}

// readSheet returns the cells below a header, but for those of some columns. It shows take each row, at its full width.
func (n *Network) readSheet(text string, h header, opts Options, without []int, take func(line int, row []string) error) (*sheet, error) {
	if first, _ := firstLine(text, ""); first < h.line {
		n.notef("the header is on line %d, and what is above it was skipped", h.line)
	}
	if strings.Contains(text, "\n#") || strings.HasPrefix(text, "#") {
		text = failedRow.ReplaceAllString(text, "\n $1")
		if comments := strings.Count("\n"+h.below(text), "\n#"); comments > 0 {
			n.notef("lines that begin with # were skipped as comments: %d of them; put quotes around a name that begins so", comments)
		}
	}
	room := roomFor(text, len(h.names))
	s := &sheet{names: h.names, cells: make([][]string, len(h.names)), notation: notation(opts.Decimal), delimiter: h.delimiter}
	for i := range s.cells {
		if !slices.Contains(without, i) && h.names[i] != "" {
			s.cells[i] = make([]string, 0, room)
		}
	}
	rows := 0
	return s, n.eachRow(text, h, func(line int, row []string) error {
		if len(row) > len(h.names) && slices.ContainsFunc(row[len(h.names):], isFilled) {
			return fmt.Errorf("the row has %d fields and the header has %d; put quotes around a field that contains %q", len(row), len(h.names), h.delimiter)
		}
		if slices.Equal(row, h.names) && !h.doubtful {
			return errors.New("this is the header again; remove it, if what follows belongs to the same table")
		}
		row = append(row, make([]string, max(len(h.names)-len(row), 0))...)
		rows++
		for i, column := range s.cells {
			if column != nil {
				s.cells[i] = append(column, row[i])
			}
		}
		return cmp.Or(checkCells(rows, len(h.names), text), take(line, row))
	})
}
