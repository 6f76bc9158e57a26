package network

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
)

var dimacsProblem = regexp.MustCompile(`^p\s+[a-z]+\s`)

// Lower is the name of the column that holds the least flow that each link must
// carry. A DIMACS file has it only if some link must carry any.
const Lower = "lower"

// dimacsColumns names the numbers on an arc's line, for each kind of problem.
var dimacsColumns = map[string][]string{
	"sp":  {"cost"},
	"max": {"capacity"},
	"min": {Lower, "capacity", "cost"},
}

// readDIMACS reads a shortest-path graph of the 9th DIMACS Implementation
// Challenge, or a maximum or minimum-cost flow problem of the first.
func (n *Network) readDIMACS(text string, _ Options) error {
	kind, declared := "", -1
	terminals := make(map[int]bool)
	var f []string
	for number, line := range lines(text) {
		var err error
		f = appendFields(f[:0], line)
		switch {
		case line[0] == 'c':
		case kind == "":
			kind, declared, err = n.readProblemLine(f, text)
		case f[0] == "p":
			err = errors.New("a second problem line; keep one graph in a file")
		case f[0] == "n" && kind != "sp":
			err = n.readTerminal(f, kind, terminals)
		default:
			err = n.readArc(f, number)
		}
		if err != nil {
			return lineError(n.Name, number, "%v", err)
		}
	}
	if kind == "min" && !slices.ContainsFunc(n.Columns[0].Values, func(v float64) bool { return v != 0 }) {
		n.Columns = n.Columns[1:]
	}
	n.Directed, n.DirectionReason = true, "DIMACS lists arcs"
	return n.checkLinkCount(declared)
}

func (n *Network) readProblemLine(f []string, text string) (kind string, arcs int, err error) {
	if f[0] == "p" && len(f) > 1 && dimacsColumns[f[1]] == nil {
		return "", 0, fmt.Errorf(`this DIMACS problem is %q; give one of "p sp", "p max" or "p min"`, f[1])
	}
	if f[0] != "p" || len(f) != 4 || count(f[2]) < 1 || count(f[3]) < 0 {
		return "", 0, fmt.Errorf(`expected "p sp NODES ARCS", or the same with max or min, not %.40q`, strings.Join(f, " "))
	}
	if err := cmp.Or(checkDeclared(count(f[2]), text), checkCells(count(f[3]), 0, text)); err != nil {
		return "", 0, err
	}
	room := min(count(f[3]), roomFor(text, 4))
	n.Nodes, n.Links = numberedNodes(count(f[2])), make([]Link, 0, room)
	for _, name := range dimacsColumns[f[1]] {
		n.Columns = append(n.Columns, Column{Name: name, Values: make([]float64, 0, room)})
	}
	return f[1], count(f[3]), nil
}

func (n *Network) readArc(f []string, line int) error {
	if f[0] != "a" || len(f) != 3+len(n.Columns) {
		form := "a FROM TO"
		for _, c := range n.Columns {
			form += " " + strings.ToUpper(c.Name)
		}
		return fmt.Errorf("expected %q, not %.40q", form, strings.Join(f, " "))
	}
	from, to := count(f[1]), count(f[2])
	if min(from, to) < 1 || max(from, to) > len(n.Nodes) {
		return fmt.Errorf("an arc from %s to %s, but the problem line numbers the nodes from 1 to %d", f[1], f[2], len(n.Nodes))
	}
	n.Links = append(n.Links, Link{from - 1, to - 1, line})
	for i := range n.Columns {
		n.Columns[i].add(f[3+i], strict)
	}
	return nil
}

func (n *Network) readTerminal(f []string, kind string, seen map[int]bool) error {
	supply, form := math.NaN(), `"n NODE SUPPLY"`
	if kind == "max" {
		form = `"n NODE s" or "n NODE t"`
	}
	switch {
	case len(f) != 3:
	case kind == "min":
		supply = strict.parse(f[2])
	case f[2] == "s":
		supply = math.Inf(1)
	case f[2] == "t":
		supply = math.Inf(-1)
	}
	if math.IsNaN(supply) {
		return fmt.Errorf("expected %s, not %.40q", form, strings.Join(f, " "))
	}
	node := count(f[1]) - 1
	switch {
	case node < 0 || node >= len(n.Nodes):
		return fmt.Errorf("node %s, but the problem line numbers the nodes from 1 to %d", f[1], len(n.Nodes))
	case seen[node]:
		return fmt.Errorf("a second line for node %s; keep one", f[1])
	case supply > 0:
		n.Sources = append(n.Sources, Terminal{node, supply})
	case supply < 0:
		n.Sinks = append(n.Sinks, Terminal{node, -supply})
	}
	seen[node] = true
	return nil
}

// checkLinkCount catches a file that was cut short. A negative count is one
// that the file does not declare.
func (n *Network) checkLinkCount(declared int) error {
	if declared >= 0 && declared != len(n.Links) {
		return fmt.Errorf("%s: the file declares %d links but lists %d; check that it is whole, or correct the count", n.Name, declared, len(n.Links))
	}
	return nil
}
