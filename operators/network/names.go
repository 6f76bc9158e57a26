package network

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// A namer gives each name of a node its index, and adds the nodes that are new.
type namer struct {
	*Network
	// numbered holds one more than the index of each small number. A map takes several times
	// as long once it no longer fits the processor's cache.
	numbered []int32
	named    map[string]int
}

// number returns the small number of which name is the usual spelling, or -1.
func number(name string) int {
	if name == "" || len(name) > 7 || name[0] == '0' && len(name) > 1 {
		return -1
	}
	v := 0
	for _, digit := range []byte(name) {
		if digit < '0' || digit > '9' {
			return -1
		}
		v = 10*v + int(digit-'0')
	}
	return v
}

// find returns -1 for a new name.
func (m *namer) find(name string) int {
	if v := number(name); v >= 0 && v < len(m.numbered) {
		return int(m.numbered[v]) - 1
	}
	if i, ok := m.named[name]; ok {
		return i
	}
	return -1
}

func (m *namer) index(name string) int {
	i := m.find(name)
	if i >= 0 {
		return i
	}
	// The copy lets the file's text be freed.
	i, name = len(m.Nodes), strings.Clone(name)
	if len(m.Nodes) == cap(m.Nodes) { // append would copy a large slice four times as often
		m.Nodes = slices.Grow(m.Nodes, len(m.Nodes))
	}
	m.Nodes = append(m.Nodes, Node{Name: name})
	if v := number(name); v >= 0 {
		m.numbered = append(m.numbered, make([]int32, max(v+1-len(m.numbered), 0))...)
		m.numbered[v] = int32(i + 1)
		return i
	}
	if m.named == nil {
		m.named = make(map[string]int)
	}
	m.named[name] = i
	return i
}

// scientific matches how R writes a round number, such as 1e+05.
var scientific = regexp.MustCompile(`^\d(\.\d+)?e\+[01]\d$`)

// noteLookalikes warns of names that are probably one node typed in two ways,
// such as Bern and BERN, or 7 and 7.0. They stay two nodes, because some
// networks mean them to be.
func (m *namer) noteLookalikes() {
	const shown = 3
	first := make(map[string]string, len(m.named)) // of the names that are not their own keys
	var pairs []string
	for i := 0; i < len(m.Nodes) && len(pairs) < shown; i++ {
		name := m.Nodes[i].Name
		if number(name) >= 0 {
			continue
		}
		key := strings.ToLower(norm.NFKC.String(name))
		if strings.Contains(key, "  ") || strings.ContainsAny(key, "\t\n") {
			key = strings.Join(strings.Fields(key), " ")
		}
		key = strings.TrimSuffix(strings.TrimSuffix(key, ".0"), ".")
		if strings.HasPrefix(key, "0") && count(key) >= 0 {
			key = strconv.Itoa(count(key))
		}
		if strings.Contains(key, "e+") && scientific.MatchString(key) {
			key = strconv.FormatFloat(strict.parse(key), 'f', -1, 64)
		}
		switch other, seen := first[key]; {
		case key == name:
		case seen:
			pairs = append(pairs, fmt.Sprintf("%q and %q", other, name))
		case m.find(key) >= 0:
			pairs = append(pairs, fmt.Sprintf("%q and %q", name, key))
		default:
			first[key] = name
		}
	}
	if len(pairs) > 0 {
		m.notef("names that look alike are read as different nodes, such as %s", strings.Join(pairs, "; "))
	}
}

// numberedNodes returns nodes named from 1 to n.
func numberedNodes(n int) []Node {
	nodes := make([]Node, n)
	for i := range nodes {
		nodes[i].Name = strconv.Itoa(i + 1)
	}
	return nodes
}

// Index returns the index of each node's name.
func (n *Network) Index() map[string]int {
	index := make(map[string]int, len(n.Nodes))
	for i, node := range n.Nodes {
		index[node.Name] = i
	}
	return index
}

// Labelled returns the indices of the nodes that have a label.
func (n *Network) Labelled(label string) (nodes []int) {
	label = norm.NFC.String(label)
	for i, node := range n.Nodes {
		if node.Label == label && label != "" {
			nodes = append(nodes, i)
		}
	}
	return nodes
}
