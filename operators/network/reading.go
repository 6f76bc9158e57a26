package network

import "slices"

// The versions of the rules by which a file is read. A stored run goes on with the rules that it
// began with, since its genomes stand for the arcs that those gave.
const (
	firstReading  = 1
	latestReading = 2
)

// corrects is called where the first rules misread this file, and reports whether to read it rightly.
// The mistake finishes a sentence that begins with "the first release".
func (n *Network) corrects(mistake string) bool {
	if n.firstRules {
		n.notef("this run may be wrong, since it reads the file as the first release did, which %s; "+
			"start a new run, or add \"reading: %d\" under \"network\" in a copy of its configuration", mistake, latestReading)
		return false
	}
	n.Reading = latestReading
	return true
}

// firstLayout returns that of the first rules, which took the leftmost column of a few names as true or false.
func (n *Network) firstLayout(s *sheet) layout {
	for column, name := range s.names {
		known := slices.Contains([]string{"directed", "isdirected", "dirflag", "oneway"}, fold(name))
		if len(s.cells[column]) == 0 || !known && s.conventionOf(column) != gephiConvention {
			continue
		}
		l, err := n.readColumn(s, column, gephiConvention, "")
		if err != nil {
			break
		}
		if fold(name) == "oneway" {
			mirrored, _ := l.mirroredRows(n.Links)
			l.takeOneWay(mirrored)
		}
		return l
	}
	return layout{}
}

// sameLayout reports whether two give the same network.
func (n *Network) sameLayout(a, b layout) bool {
	if len(a.pairs)+len(b.pairs) > 0 {
		return false
	}
	if (a.ways == nil) == (b.ways == nil) {
		return slices.Equal(a.ways, b.ways)
	}
	guess := bothWays
	if n.mostPairsBothWays() {
		guess = forward
	}
	return !slices.ContainsFunc(slices.Concat(a.ways, b.ways), func(w way) bool { return w != guess })
}
