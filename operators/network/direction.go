package network

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

var oneWayWords = map[string]bool{
	"true": true, "yes": true, "y": true, "t": true, "1": true, "directed": true,
	"false": false, "no": false, "n": false, "f": false, "0": false, "undirected": false,
}

// directionColumn looks for a column that says which links are one-way, and
// takes it out of the sheet. It returns nil if there is none, or if it is overridden.
func (n *Network) directionColumn(s *sheet, overridden bool) ([]bool, error) {
	for i, column := range s.cells {
		if len(column) == 0 {
			continue
		}
		// Gephi's column is "Type", a name that other files use for other things.
		name, first := fold(s.names[i]), fold(cmp.Or(column...))
		if !slices.Contains([]string{"directed", "isdirected", "dirflag", "oneway"}, name) && (name != "type" || first != "directed" && first != "undirected") {
			continue
		}
		if s.cells[i] = nil; overridden {
			break
		}
		oneWay := make([]bool, len(column))
		for j, text := range column {
			var ok bool
			if oneWay[j], ok = oneWayWords[strings.ToLower(text)]; !ok {
				return nil, lineError(n.Name, n.Links[j].Line,
					"%s is %q, not true or false; correct it, or override the column with --directed or --undirected", s.names[i], text)
			}
		}
		if n.DirectionReason = fmt.Sprintf("by the column %q", s.names[i]); name == "oneway" {
			n.pairStreets(oneWay)
		}
		return oneWay, nil
	}
	return nil, nil
}

// pairStreets makes one-way links of a two-way street that is listed in both directions, as OSMnx lists it.
func (n *Network) pairStreets(oneWay []bool) {
	twoWay, paired := make(map[[2]int]bool), 0
	for i, l := range n.Links {
		if !oneWay[i] {
			twoWay[[2]int{l.From, l.To}] = true
		}
	}
	for i, l := range n.Links {
		if !oneWay[i] && l.From != l.To && twoWay[[2]int{l.To, l.From}] {
			oneWay[i] = true
			paired++
		}
	}
	if paired > 0 {
		n.notef("two-way links that are listed both ways are each taken one way: %d of them", paired)
	}
}

// setDirection makes an edge list directed if any link is one-way or, when
// that is not known, if most pairs of nodes are listed both ways.
func (n *Network) setDirection(oneWay []bool) {
	if oneWay == nil {
		both, pairs := n.pairsBothWays()
		n.Directed = 2*both > pairs
		n.DirectionReason = fmt.Sprintf("%d of %d pairs are listed both ways", both, pairs)
		return
	}
	if n.Directed = slices.Contains(oneWay, true); !n.Directed {
		return
	}
	if slices.Contains(oneWay, false) {
		n.notef("only some links are one-way, so each of the others counts as two")
	}
	for i, one := range oneWay {
		if one {
			continue
		}
		link := n.Links[i]
		n.Links = append(n.Links, Link{link.To, link.From, link.Line})
		for _, columns := range [][]Column{n.Columns, n.text} {
			for j := range columns {
				c := &columns[j]
				c.Values = append(c.Values, c.Values[i])
			}
		}
	}
}

// pairsBothWays counts the pairs of different nodes that have links in both
// directions, and those that have any.
func (n *Network) pairsBothWays() (both, pairs int) {
	// Sorted, a key is followed by that of the opposite direction, if any.
	keys := make([]uint64, 0, len(n.Links))
	for _, l := range n.Links {
		switch {
		case l.From < l.To:
			keys = append(keys, uint64(l.From)<<32|uint64(l.To)<<1)
		case l.From > l.To:
			keys = append(keys, uint64(l.To)<<32|uint64(l.From)<<1|1)
		}
	}
	slices.Sort(keys)
	keys = slices.Compact(keys)
	for i := 1; i < len(keys); i++ {
		if keys[i]>>1 == keys[i-1]>>1 {
			both++
		}
	}
	return both, len(keys) - both
}
