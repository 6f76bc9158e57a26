package network

import (
	"strconv"
	"strings"
	"unicode"
)

// pair splits a line of a list without a header. NetworkX writes "{}" after a link that has no data.
func pair(line string) []string {
	line, _, _ = strings.Cut(line, "#")
	return strings.FieldsFunc(strings.TrimSuffix(strings.TrimSpace(line), "{}"), func(r rune) bool { return unicode.IsSpace(r) || r == ',' || r == ';' })
}

func isPair(line string) bool {
	f := pair(line)
	return len(f) == 2 && isWhole(f[0]) && isWhole(f[1])
}

func isWhole(text string) bool {
	_, err := strconv.ParseUint(text, 10, 63)
	return err == nil
}

// readPairs reads two node numbers from each line.
func (n *Network) readPairs(text string) error {
	index := make(map[string]int)
	for number, line := range lines(text) {
		f := pair(line)
		if len(f) == 0 {
			continue
		}
		if !isPair(line) {
			return lineError(n.Name, number, "expected the numbers of two nodes, as on the first line, not %.40q", line)
		}
		n.Links = append(n.Links, Link{n.intern(index, f[0]), n.intern(index, f[1]), number})
	}
	n.setDirection(nil)
	return nil
}

// intern returns the index of the named node, which it adds if it is new.
func (n *Network) intern(index map[string]int, name string) int {
	i, ok := index[name]
	if !ok {
		i = len(n.Nodes)
		index[name], n.Nodes = i, append(n.Nodes, Node{Name: name})
	}
	return i
}
