package network

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// maxNodes bounds the number of nodes that a file may declare.
const maxNodes = 1 << 25

var dimacsProblem = regexp.MustCompile(`^p\s+[a-z]+\s`)

// readDIMACS reads the format of the 9th DIMACS Implementation Challenge.
func (n *Network) readDIMACS(text string) error {
	cost := Column{Name: "cost"}
	declared := -1
	for number, line := range lines(text) {
		if line[0] == 'c' {
			continue
		}
		switch f := strings.Fields(line); {
		case f[0] == "p" && declared >= 0:
			return lineError(n.Name, number, "a second problem line; keep one graph in a file")
		case f[0] == "p" && len(f) > 1 && f[1] != "sp":
			return lineError(n.Name, number, `this DIMACS problem is %q; give a shortest-path graph, "p sp"`, f[1])
		case declared < 0:
			var nodes int
			if f[0] == "p" && len(f) == 4 {
				nodes, declared = count(f[2]), count(f[3])
			}
			if nodes < 1 || declared < 0 {
				return lineError(n.Name, number, `expected "p sp NODES ARCS", not %.40q`, line)
			}
			if nodes > maxNodes {
				return lineError(n.Name, number, "%d nodes are more than the limit of %d", nodes, maxNodes)
			}
			n.Nodes = numberedNodes(nodes)
		case f[0] == "a" && len(f) == 4:
			from, to := count(f[1]), count(f[2])
			if min(from, to) < 1 || max(from, to) > len(n.Nodes) {
				return lineError(n.Name, number, "an arc from %s to %s, but the problem line numbers the nodes from 1 to %d", f[1], f[2], len(n.Nodes))
			}
			n.Links = append(n.Links, Link{from - 1, to - 1, number})
			cost.add(f[3], strict)
		default:
			return lineError(n.Name, number, `expected "a FROM TO COST", not %.40q`, line)
		}
	}
	n.Columns = []Column{cost}
	n.Directed, n.DirectionReason = true, "DIMACS lists arcs"
	return n.checkLinkCount(declared)
}

// count returns the whole number that s stands for, or -1.
func count(s string) int {
	v, err := strconv.Atoi(s)
	if err != nil || v < 0 {
		return -1
	}
	return v
}

// numberedNodes returns nodes named from 1 to n.
func numberedNodes(n int) []Node {
	nodes := make([]Node, n)
	for i := range nodes {
		nodes[i].Name = strconv.Itoa(i + 1)
	}
	return nodes
}

// checkLinkCount catches a file that was cut short. A negative count is one
// that the file does not declare.
func (n *Network) checkLinkCount(declared int) error {
	if declared >= 0 && declared != len(n.Links) {
		return fmt.Errorf("%s: the file declares %d links but lists %d; check that it is whole, or correct the count", n.Name, declared, len(n.Links))
	}
	return nil
}
