package network

import (
	"fmt"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// noteLookalikes warns of names that are probably one node typed in two ways,
// such as Bern and BERN, or 7 and 7.0. They stay two nodes, because some
// networks mean them to be.
func (n *Network) noteLookalikes() {
	const shown = 3
	first := make(map[string]string, len(n.Nodes))
	var pairs []string
	for _, node := range n.Nodes {
		key := strings.ToLower(strings.Join(strings.Fields(norm.NFKC.String(node.Name)), " "))
		key = strings.TrimSuffix(strings.TrimSuffix(key, ".0"), ".")
		if v := count(key); v >= 0 {
			key = strconv.Itoa(v)
		}
		if other, ok := first[key]; !ok {
			first[key] = node.Name
		} else if pairs = append(pairs, fmt.Sprintf("%q and %q", other, node.Name)); len(pairs) == shown {
			break
		}
	}
	if len(pairs) > 0 {
		n.Notes = append(n.Notes, "names that look alike are read as different nodes, such as "+strings.Join(pairs, "; "))
	}
}
