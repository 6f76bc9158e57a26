package network

import (
	"cmp"
	"fmt"
	"slices"
)

// applyLayout sets the network's direction, and removes the columns that have given it.
func (n *Network) applyLayout(l layout) {
	if l.ways == nil {
		n.guessDirection()
		return
	}
	n.DirectionGuessed = l.guessed
	n.DirectionReason = "by the column " + quoted(l.columns)
	if len(l.columns) > 1 {
		n.DirectionReason = "by the columns " + quoted(l.columns)
	}
	n.removeColumns(l.columns...)
	for _, p := range l.pairs {
		n.removeColumns(p.backward.Name)
	}
	n.orient(l.ways, l.pairs)
}

func (n *Network) removeColumns(names ...string) {
	named := func(c Column) bool { return slices.Contains(names, c.Name) }
	n.Columns = slices.DeleteFunc(n.Columns, named)
	n.text = slices.DeleteFunc(n.text, named)
}

// orient leaves the network undirected if every link is the same both ways. Otherwise it makes a link
// of each direction that is open. The second directions of two-way links come last.
func (n *Network) orient(ways []way, pairs []columnPair) {
	var counts [bothWays + 1]int
	for _, w := range ways {
		counts[w]++
	}
	if counts[noWay] > 0 {
		n.notef("links that are closed both ways are left out: %d of them", counts[noWay])
	}
	oneWays := counts[forward] + counts[backward]
	n.Directed = oneWays > 0 || len(pairs) > 0
	if counts[forward] == len(ways) || !n.Directed && counts[noWay] == 0 {
		return
	}
	if oneWays > 0 && counts[bothWays] > 0 {
		n.notef("only some links are one-way, so each of the others counts as two")
	}

	rows := make([]int, 0, oneWays+2*counts[bothWays])
	for row, w := range ways {
		if w != noWay {
			rows = append(rows, row)
		}
	}
	firsts := len(rows)
	for row, w := range ways {
		if w == bothWays && n.Directed {
			rows = append(rows, row)
		}
	}
	n.keepLinks(rows)
	for i, row := range rows {
		if i >= firsts || ways[row] == backward {
			n.reverse(i, row, pairs)
		}
	}
}

// reverse turns a link round, and gives it the backward values of its row.
func (n *Network) reverse(link, row int, pairs []columnPair) {
	l := &n.Links[link]
	l.From, l.To = l.To, l.From
	for _, p := range pairs {
		if i := slices.IndexFunc(n.Columns, func(c Column) bool { return c.Name == p.forward.Name }); i >= 0 {
			c := &n.Columns[i]
			c.Values[link] = p.backward.Values[row]
			c.flaw = cmp.Or(c.flaw, p.backward.flaw)
			c.gapWord = cmp.Or(c.gapWord, p.backward.gapWord)
		}
	}
}

// keepLinks replaces the links by those of some indices, which may repeat. It changes no slice in place.
func (n *Network) keepLinks(indices []int) {
	n.Links = gather(n.Links, indices)
	if n.Modules != nil {
		n.Modules = gather(n.Modules, indices)
	}
	n.Columns = slices.Clone(n.Columns)
	n.text = slices.Clone(n.text)
	for _, columns := range [][]Column{n.Columns, n.text} {
		for i, c := range columns {
			columns[i].Values = gather(c.Values, indices)
		}
	}
}

func gather[T any](values []T, indices []int) []T {
	gathered := make([]T, len(indices))
	for i, index := range indices {
		gathered[i] = values[index]
	}
	return gathered
}

// guessDirection makes the network directed if most pairs of nodes are listed both ways.
func (n *Network) guessDirection() {
	both, pairs := n.pairsBothWays()
	n.Directed = 2*both > pairs
	n.DirectionReason = fmt.Sprintf("%d of %d pairs are listed both ways", both, pairs)
	n.DirectionGuessed = true
}

func (n *Network) mostPairsBothWays() bool {
	both, pairs := n.pairsBothWays()
	return 2*both > pairs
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
