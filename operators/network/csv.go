package network

import (
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
)

func (n *Network) readCSV(text string, opts Options) error {
	if nt := notation(opts.Decimal); nt != "" && nt != point && nt != comma {
		return fmt.Errorf(`--decimal: the decimal mark is "." or ",", not %q`, opts.Decimal)
	}
	h, err := n.findHeader(text, opts)
	if err != nil {
		return err
	}
	cells, err := n.readBody(text, h)
	if err != nil {
		return err
	}
	n.noteLookalikes()

	oneWay, err := n.directionColumn(h, cells, opts.Direction != "")
	if err != nil {
		return err
	}
	if err := n.addColumns(h, cells, notation(opts.Decimal)); err != nil {
		return err
	}
	if from, to := h.names[h.from], h.names[h.to]; h.doubtful && len(n.Columns) == 0 && max(n.Node(from), n.Node(to)) >= 0 {
		return lineError(n.Name, h.line, "this could be the header or a link; add a header such as from,to, or give --from-column %s --to-column %s", from, to)
	}
	n.setDirection(oneWay)
	return nil
}

// readBody is [Network.readRows] for a whole file, with the links' ends left out
// of the cells.
func (n *Network) readBody(text string, h header) ([][]string, error) {
	if first := firstLineNumber(text); first < h.line {
		n.Notes = append(n.Notes, fmt.Sprintf("the header is on line %d, and what is above it was skipped", h.line))
	}
	for range h.line {
		_, text, _ = strings.Cut(text, "\n")
	}
	if comments := strings.Count("\n"+text, "\n#"); comments > 0 {
		n.Notes = append(n.Notes, fmt.Sprintf("lines that begin with # were skipped as comments: %d of them; put quotes around a name that begins so", comments))
	}
	cells, err := n.readRows(text, h)
	if err == nil {
		cells[h.from], cells[h.to] = nil, nil
	}
	return cells, err
}

func firstLineNumber(text string) int {
	for number := range lines(text) {
		return number
	}
	return 0
}

// readRows adds the nodes and links of the rows below the header, and returns
// the text of every cell by column.
func (n *Network) readRows(body string, h header) ([][]string, error) {
	index := make(map[string]int)
	filled := func(field string) bool { return field != "" }

	cells := make([][]string, len(h.names))
	r := newCSVReader(body, h.delimiter)
	for {
		row, err := r.Read()
		if errors.Is(err, io.EOF) {
			return cells, nil
		}
		if bad, ok := errors.AsType[*csv.ParseError](err); ok {
			return nil, lineError(n.Name, h.line+bad.StartLine, `%v; put the whole field in quotes, and write a quote inside it as ""`, bad.Err)
		}
		line, _ := r.FieldPos(0)
		line += h.line
		row = trimAll(row)
		if !slices.ContainsFunc(row, filled) {
			continue
		}
		if len(row) > len(cells) && slices.ContainsFunc(row[len(cells):], filled) {
			return nil, lineError(n.Name, line, "the row has %d fields and the header has %d; put quotes around a field that contains %q",
				len(row), len(cells), h.delimiter)
		}
		row = append(row, make([]string, max(len(cells)-len(row), 0))...)
		for _, end := range []int{h.from, h.to} {
			if row[end] == "" {
				return nil, lineError(n.Name, line, "%s is empty; fill it in or remove the row", h.names[end])
			}
		}
		n.Links = append(n.Links, Link{n.intern(index, row[h.from]), n.intern(index, row[h.to]), line})
		for i := range cells {
			cells[i] = append(cells[i], row[i])
		}
	}
}

// addColumns adds the columns that are left in cells. A column's own values
// decide its notation, or failing that the other columns'.
func (n *Network) addColumns(h header, cells [][]string, given notation) error {
	own := make([]evidence, len(cells))
	var all evidence
	for i, column := range cells {
		for _, text := range column {
			own[i].add(text)
		}
		all = evidence{all.point + own[i].point, all.comma + own[i].comma}
	}
	if all.point > 0 && all.comma > 0 {
		all = evidence{}
	}

	for i, column := range cells {
		c, numeric := parseColumn(column, cmp.Or(given, own[i].notation(), all.notation()), h.delimiter)
		switch c.Name = h.names[i]; {
		case c.Name == "" || column == nil:
		case !numeric:
			n.text = append(n.text, c)
		case slices.ContainsFunc(n.Columns, func(other Column) bool { return other.Name == c.Name }):
			return lineError(n.Name, h.line, "two columns are named %q; rename one", c.Name)
		default:
			n.Columns = append(n.Columns, c)
		}
	}
	return nil
}

// parseColumn also reports whether at least half of the filled cells are
// numbers. The notation is empty if the file does not show it.
func parseColumn(cells []string, nt notation, delimiter rune) (c Column, numeric bool) {
	filled, numbers := 0, 0
	for _, text := range cells {
		if text != "" {
			filled++
		}
		// 1,234 can be read in two ways. So can 1.234 between semicolons,
		// the delimiter that goes with decimal commas.
		if nt == "" && (strings.Contains(text, ",") || delimiter == ';' && strings.Contains(text, ".")) {
			if withPoint, withComma := validIn(text); withPoint && withComma {
				c.addAmbiguous(text)
				numbers++
				continue
			}
		}
		if c.add(text, cmp.Or(nt, point)); !math.IsNaN(c.Values[len(c.Values)-1]) {
			numbers++
		}
	}
	return c, numbers > 0 && 2*numbers >= filled
}
