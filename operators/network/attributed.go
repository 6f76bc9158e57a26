package network

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// An attribute is a named value of a node or a link.
type attribute struct{ name, value string }

// An attributed is a network whose nodes and links have attributes, as GraphML, GML and JSON have
// it. Links may come before their nodes.
type attributed struct {
	namer
	text         string
	nodes, links attributes
	declared     []int // the line of each node, or zero
	ways         []way
	madeUpIDs    bool // as those of GML are, which must be numbers
}

// attributes is a sheet that gets its columns as they come.
type attributes struct {
	sheet
	columns map[string]int
	room    int // for the rows of a column that begins in the first
}

func newAttributed(n *Network, text string) *attributed {
	// Each format has the word once for each link. Slices that grew would take twice the memory.
	room := min(strings.Count(text, "target"), len(text)/20, maxLinks)
	a := &attributed{namer: namer{Network: n}, text: text, links: attributes{room: room}, ways: make([]way, 0, room)}
	n.Links = make([]Link, 0, room)
	for _, s := range []*attributes{&a.nodes, &a.links} {
		s.notation, s.columns = strict, make(map[string]int)
	}
	return a
}

// set joins the values of an attribute that is repeated, so that neither passes for the only one.
func (s *attributes) set(row int, values []attribute, text string) error {
	for k, a := range values {
		// Most rows have their attributes in the order of the first.
		i, ok := k, k < len(s.names) && s.names[k] == a.name
		if !ok {
			i, ok = s.columns[a.name]
		}
		if !ok {
			i = len(s.names)
			s.columns[a.name] = i
			s.names = append(s.names, strings.Clone(a.name))
			s.cells = append(s.cells, nil)
			if row == 0 && i < 16 {
				s.cells[i] = make([]string, 0, s.room)
			}
		}
		if err := checkCells(row+1, len(s.names), text); err != nil {
			return err
		}
		for len(s.cells[i]) <= row {
			s.cells[i] = append(s.cells[i], "")
		}
		if cell := &s.cells[i][row]; *cell == "" {
			*cell = strings.TrimSpace(a.value)
		} else if len(*cell) < 100 {
			*cell += ", " + a.value
		}
	}
	return nil
}

func (a *attributed) addNode(id string, line int, values []attribute) error {
	if id == "" {
		return errors.New("a node has no id; give it one")
	}
	i := a.index(id)
	a.padDeclared()
	if a.declared[i] > 0 {
		return fmt.Errorf("node %.40q is also on line %d; give each its own id", id, a.declared[i])
	}
	a.declared[i] = line
	return a.nodes.set(i, values, a.text)
}

func (a *attributed) addLink(from, to string, line int, w way, values []attribute) error {
	if from == "" || to == "" {
		return errors.New("an edge has no source or no target; give it both")
	}
	a.Links = append(a.Links, Link{a.index(from), a.index(to), line})
	a.ways = append(a.ways, w)
	// These only tell parallel links apart, and one form of a network may have them where another does not.
	values = slices.DeleteFunc(values, func(v attribute) bool { return v.name == "id" || v.name == "key" })
	return cmp.Or(checkCells(len(a.Links), 0, a.text), a.links.set(len(a.Links)-1, values, a.text))
}

// undeclared returns a node that only links name, or -1.
func (a *attributed) undeclared() int {
	a.padDeclared()
	return slices.Index(a.declared, 0)
}

// padDeclared gives a line of zero to each node that has been named since it was last called.
func (a *attributed) padDeclared() {
	a.declared = append(a.declared, make([]int, len(a.Nodes)-len(a.declared))...)
}

// finish completes the network. The reason says how the file gives its direction, and is empty if it does not.
func (a *attributed) finish(reason string, opts Options) error {
	if missing := a.undeclared(); missing >= 0 {
		link := slices.IndexFunc(a.Links, func(l Link) bool { return l.From == missing || l.To == missing })
		return a.LinkError(link, "no node has the id %.40q; add it, or correct the edge", a.Nodes[missing].Name)
	}
	if err := a.addColumns(&a.links.sheet); err != nil {
		return err
	}
	slices.SortFunc(a.Columns, func(a, b Column) int { return cmp.Compare(a.Name, b.Name) })
	if err := a.direct(reason, opts); err != nil {
		return err
	}
	if err := a.nameNodes(opts); err != nil {
		return err
	}

	t := &Table{Name: a.Name, Lines: a.declared, sheet: &a.nodes.sheet}
	nodes := make([]int, len(a.Nodes))
	for i := range nodes {
		nodes[i] = i
	}
	return a.describeNodes(t, nodes, opts, false)
}

// direct takes the direction from the file, unless the options name an attribute that gives it.
func (a *attributed) direct(reason string, opts Options) error {
	s := &a.links.sheet
	if opts.DirectionColumn+opts.DirectionCodes != "" && opts.DirectionColumn != noColumn {
		l, err := a.findLayout(s, opts)
		if err != nil {
			return err
		}
		a.Notes = append(a.Notes, l.notes...)
		a.applyLayout(l)
		return nil
	}
	a.noteUnusedDirections(s, nil, opts)
	if opts.Direction != "" {
		return nil
	}
	if reason == "" {
		a.guessDirection()
		return nil
	}
	a.DirectionReason = reason
	a.orient(a.ways, nil)
	return nil
}

// wayOf returns that of an edge that is directed, or is not.
func wayOf(directed bool) way {
	if directed {
		return forward
	}
	return bothWays
}
