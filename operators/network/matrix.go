package network

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// A matrix is the layout of an adjacency matrix.
type matrix struct {
	header          // on line 0 if there is none
	nodes  []string // by column
	named  bool     // each row begins with its node
}

func isEntry(text string) bool { return isGap(text) || isNumber(text) }

// allEntries allows for a mark such as x on the diagonal, which is at the start of a first row.
func allEntries(row []string) bool {
	return len(row) > 1 && !slices.ContainsFunc(row[1:], func(s string) bool { return !isEntry(s) }) && (isEntry(row[0]) || strings.EqualFold(row[0], "x"))
}

// counting reports whether names are a prefix and then the numbers from the first up.
func counting(names []string, prefix string, first int) bool {
	for i, name := range names {
		if name != prefix+strconv.Itoa(first+i) {
			return false
		}
	}
	return true
}

// isNothing reports whether an entry can stand for no link.
func isNothing(text string) bool {
	v := point.parse(strings.Replace(text, ",", ".", 1))
	return isGap(text) || v == 0 || math.IsInf(v, 1)
}

// findMatrix returns the layout of a text, and whether that is surely a matrix.
func findMatrix(text string) (m matrix, sure bool) {
	for _, h := range headerCandidates(text, ",;\t| ") {
		names := trimEnd(h.names)
		if len(names) < 2 || h.findEnds(endNames) {
			continue
		}
		rows := topRows(text, h, 3)
		if len(rows) < 2 || !allEntries(rows[0][1:]) {
			continue
		}
		// R leaves out the corner.
		m = matrix{header: h, nodes: names[1:], named: true}
		if len(trimEnd(rows[0])) > len(names) && names[0] != "" {
			m.nodes = names
		}
		if counting(m.nodes, "V", 1) && rows[0][0] == "1" { // which are R's names for columns that have none
			for i, name := range m.nodes {
				m.nodes[i] = name[1:]
			}
		}
		// Two of three are enough, so that a misspelt name is an error, and not an edge list.
		known := make(map[string]bool)
		for _, row := range rows {
			if slices.ContainsFunc(m.nodes, func(name string) bool { return strings.EqualFold(name, row[0]) }) {
				known[row[0]] = true
			}
		}
		if (len(m.nodes) == len(names) || !isNumber(names[0])) && !slices.Contains(m.nodes, "") && len(known) >= 2 {
			return m, true
		}
		m = matrix{header: h, nodes: names}
		if (!slices.ContainsFunc(names, isEntry) || len(names) > 2 && counting(names, "", 0)) && m.isSquare(text) {
			return m, true
		}
	}

	_, line := firstLine(text, "#")
	m = matrix{header: header{delimiter: delimiterOf(line)}}
	top := topRows(text, m.header, 1)
	if len(top) == 0 || !allEntries(top[0]) {
		return m, false
	}
	if m.delimiter == ' ' {
		top[0] = trimEnd(top[0])
	}
	for i := range top[0] {
		m.nodes = append(m.nodes, strconv.Itoa(i+1))
	}
	return m, len(m.nodes) > 2 && m.isSquare(text)
}

func isMatrix(text string) bool {
	_, sure := findMatrix(text)
	return sure
}

// hasEdgeHeader reports whether a line above what could be a matrix names the ends of links. Numbered nodes
// and an empty cell can make the first link look like the header of a matrix.
func hasEdgeHeader(text string) bool {
	headers := slices.DeleteFunc(headerCandidates(text, delimiters), func(h header) bool { return !h.findCutEnds(allEndNames) })
	if len(headers) == 0 {
		return false // without finding the matrix again, which can take a pass over all of it
	}
	m, _ := findMatrix(text)
	return slices.ContainsFunc(headers, func(h header) bool { return h.line < m.line && h.delimiter == m.delimiter })
}

// isSquare reports whether the rows are as many as the columns, with nothing on the diagonal.
func (m matrix) isSquare(text string) bool {
	rows := 0
	err := new(Network).eachRow(text, m.header, func(_ int, row []string) error {
		rows++
		if rows > min(len(m.nodes), len(row)) || !isNothing(row[rows-1]) || rows == 1 && !allEntries(row) {
			return errEnough
		}
		return nil
	})
	return err == nil && rows == len(m.nodes)
}

// eachEntry shows take each entry that is not on the diagonal.
func (n *Network) eachEntry(text string, m matrix, take func(l Link, entry string)) error {
	index, seen, rows := n.Index(), make([]bool, len(m.nodes)), 0
	err := new(Network{Name: n.Name}).eachRow(text, m.header, func(line int, row []string) error {
		from, known := rows, rows < len(m.nodes)
		rows++
		if m.named {
			if from, known = index[row[0]]; !known || seen[from] {
				return fmt.Errorf("a matrix has one row for each column, and this for %.40q is not among them; correct its name, or remove it", row[0])
			}
			seen[from], row = true, row[1:]
		}
		if !known || len(row) < len(m.nodes) || len(trimEnd(row)) > len(m.nodes) {
			return fmt.Errorf("a matrix of %d columns has as many rows, and as many entries in each; this is row %d, with %d", len(m.nodes), rows, len(row))
		}
		for to, entry := range row[:len(m.nodes)] {
			if to != from {
				take(Link{from, to, line}, entry)
			}
		}
		return nil
	})
	if err == nil && rows < len(m.nodes) {
		return fmt.Errorf("%s: the matrix has %d columns but %d rows; check that it is whole", n.Name, len(m.nodes), rows)
	}
	return err
}

// readMatrix reads an adjacency matrix, whose rows are where links start.
func (n *Network) readMatrix(text string, opts Options) error {
	m, _ := findMatrix(text)
	nodes := namer{Network: n}
	for i, name := range m.nodes {
		if nodes.index(name) != i {
			return lineError(n.Name, m.line, "two columns are for node %.40q; rename one or, if this is a row of the matrix, write 0 in its first cell", name)
		}
	}
	if len(m.nodes) == 0 {
		return fmt.Errorf("%s: the file is not a matrix; give it rows of numbers, or the nodes' names both above them and before them", n.Name)
	}
	zeroLinks, err := n.zeroIsLink(text, m, opts.Zero)
	if err != nil {
		return err
	}
	s := &sheet{names: []string{"cost"}, cells: [][]string{nil}, notation: notation(opts.Decimal), delimiter: m.delimiter}
	_ = n.eachEntry(text, m, func(l Link, entry string) { // zeroIsLink has found no error
		if kind := kindOf(entry); (kind == value || kind == zero && zeroLinks) && len(n.Links) <= maxLinks {
			n.Links = append(n.Links, l)
			s.cells[0] = append(s.cells[0], entry)
		}
	})
	if m.line == 0 {
		n.notef("the file is a matrix without names, so its nodes are numbered from 1")
	}
	n.Directed, n.DirectionReason = true, "a row is where links start"
	if opts.Direction != Directed {
		n.foldMatrix(s)
	}
	return n.addColumns(s)
}

// The kinds of entry.
const (
	value = iota
	zero
	gap
	infinite
)

func kindOf(entry string) int {
	switch {
	case entry == "0":
		return zero
	case entry != "" && entry[0] > '0' && entry[0] <= '9', !isNothing(entry):
		return value
	case isGap(entry):
		return gap
	case math.IsInf(point.parse(entry), 1):
		return infinite
	}
	return zero
}

// zeroIsLink decides from what else the matrix has for no link. A half that is all empty says nothing.
func (n *Network) zeroIsLink(text string, m matrix, asked string) (bool, error) {
	var halves [2][4]int
	zeroLine := 0
	err := n.eachEntry(text, m, func(l Link, entry string) {
		kind := kindOf(entry)
		half := 0
		if l.From > l.To {
			half = 1
		}
		halves[half][kind]++
		if kind == zero {
			zeroLine = cmp.Or(zeroLine, l.Line)
		}
	})
	gaps := 0
	for _, half := range halves {
		if half[value]+half[zero] > 0 {
			gaps += half[gap]
		}
	}
	switch {
	case err != nil || asked != "" || zeroLine == 0:
		return asked == "link", err
	case halves[0][infinite]+halves[1][infinite] > 0:
		n.notef("the matrix has inf where there is no link, so a 0 is a link that costs nothing; --zero none takes it for no link")
		return true, nil
	case gaps > 0:
		return false, lineError(n.Name, zeroLine, "the matrix has both zeros and empty cells, so a 0 could be a link that costs nothing; give --zero link or --zero none")
	}
	n.notef("a 0 in the matrix is taken for no link; --zero link takes it for one that costs nothing")
	return false, nil
}

// foldMatrix makes a symmetric or a triangular matrix undirected.
func (n *Network) foldMatrix(s *sheet) {
	var above, below []int
	for i, l := range n.Links {
		if l.From < l.To {
			above = append(above, i)
		} else {
			below = append(below, i)
		}
	}
	if len(above) == 0 || len(below) == 0 {
		n.Directed, n.DirectionReason = false, "the matrix is triangular"
		n.DirectionGuessed = true
		n.notef("half of the matrix has no links, so the other half's are taken both ways; --directed takes them from row to column")
		return
	}
	byEnds := func(i, j int) int {
		a, b := n.Links[i], n.Links[j]
		return cmp.Or(min(a.From, a.To)-min(b.From, b.To), max(a.From, a.To)-max(b.From, b.To))
	}
	slices.SortFunc(above, byEnds)
	slices.SortFunc(below, byEnds)
	entries := s.cells[0]
	if !slices.EqualFunc(above, below, func(i, j int) bool {
		return byEnds(i, j) == 0 && (entries[i] == entries[j] || point.parse(entries[i]) == point.parse(entries[j]))
	}) {
		n.DirectionReason = "the matrix is not symmetric, and a row is where links start"
		return
	}
	links, kept := make([]Link, len(above)), make([]string, len(above))
	for k, i := range above {
		links[k], kept[k] = n.Links[i], entries[i]
	}
	n.Links, s.cells[0] = links, kept
	n.Directed, n.DirectionReason = false, "the matrix is symmetric"
}
