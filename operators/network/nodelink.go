package network

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
)

// A nodeLinkReader reads what NetworkX's node_link_data writes, and what D3 draws.
type nodeLinkReader struct {
	jsonReader
	*attributed
	directed, linksKey string

	listed []int // the nodes, in the order of their list
	// These count the ids of nodes, and the sources of links, that are strings.
	quotedIDs, quotedEnds int
}

func (n *Network) readJSON(text string, opts Options) error {
	r := &nodeLinkReader{jsonReader: jsonReader{cursor: cursor{text: text}}, attributed: newAttributed(n, text)}
	err := r.each('{', r.member)
	if err == nil && r.peek() != 0 {
		err = errors.New("something follows the network; keep one in a file")
	}
	switch {
	case err != nil:
		return lineError(n.Name, r.lineAt(r.at), "%v", err)
	case r.linksKey == "":
		return fmt.Errorf(`%s: the file has no "links" or "edges"; of JSON, only NetworkX's node-link data and GeoJSON's features are read`, n.Name)
	}
	if r.linksGivePositions() {
		r.resolvePositions()
	}
	r.ways = slices.Repeat([]way{wayOf(r.directed == "true")}, len(n.Links))
	if r.directed == "" {
		return r.finish("", opts)
	}
	return r.finish(`by the file's "directed"`, opts)
}

func (r *nodeLinkReader) member(key string) (err error) {
	switch {
	case key == "nodes":
		return r.objects("id", &r.quotedIDs, r.node)
	case (key == "links" || key == "edges") && r.linksKey != "":
		return fmt.Errorf("the file has both %s and %s; keep one", r.linksKey, key)
	case key == "links" || key == "edges":
		r.linksKey = key
		return r.objects("source", &r.quotedEnds, r.link)
	case key == "directed":
		if r.directed, err = r.value(); err == nil && r.directed != "true" && r.directed != "false" {
			err = fmt.Errorf("directed is %.20q; write true or false", r.directed)
		}
		return err
	}
	return r.skip()
}

// objects shows take the members of each object in an array, and counts those of one name that are strings.
func (r *nodeLinkReader) objects(name string, quoted *int, take func(line int, values []attribute) error) error {
	var values []attribute
	member := func(key string) error {
		if key == name && r.peek() == '"' {
			*quoted++
		}
		value, err := r.value()
		values = append(values, attribute{key, value})
		return err
	}
	return r.each('[', func(string) error {
		r.peek()
		line := r.lineAt(r.at)
		values = values[:0]
		if err := r.each('{', member); err != nil {
			return err
		}
		return take(line, values)
	})
}

func (r *nodeLinkReader) node(line int, values []attribute) error {
	id := pick(&values, "id")
	if id == "" { // D3's links then give their nodes' positions
		id = strconv.Itoa(len(r.listed))
		r.madeUpIDs = true
	}
	err := r.addNode(id, line, values)
	r.listed = append(r.listed, r.find(id))
	return err
}

func (r *nodeLinkReader) link(line int, values []attribute) error {
	from, to := pick(&values, "source"), pick(&values, "target")
	return r.addLink(from, to, line, bothWays, values)
}

// position returns the one in the list of nodes that the end of a link could give, or -1.
func (r *nodeLinkReader) position(end int) int {
	if at := number(r.Nodes[end].Name); at < len(r.listed) {
		return at
	}
	return -1
}

// linksGivePositions reports whether the ends of links are positions in the list of nodes though the
// nodes have ids, as in D3 before version 4 and NetworkX before version 2.
func (r *nodeLinkReader) linksGivePositions() bool {
	allIDs := r.undeclared() < 0
	if r.quotedEnds > 0 || allIDs && r.quotedIDs < len(r.listed) {
		return false
	}
	differ := false
	for _, l := range r.Links {
		from, to := r.position(l.From), r.position(l.To)
		if from < 0 || to < 0 {
			return false
		}
		differ = differ || r.listed[from] != l.From || r.listed[to] != l.To
	}
	if !allIDs {
		return true
	}
	if !differ {
		return false
	}
	return r.corrects("took the numbers in the links for ids, and not for positions in the list of nodes")
}

// resolvePositions leaves only the listed nodes, in their order, and makes the links join those.
func (r *nodeLinkReader) resolvePositions() {
	for i, l := range r.Links {
		r.Links[i].From = r.position(l.From)
		r.Links[i].To = r.position(l.To)
	}
	for column := range r.nodes.cells {
		cells := make([]string, len(r.listed))
		for i, node := range r.listed {
			cells[i] = r.nodes.cell(column, node)
		}
		r.nodes.cells[column] = cells
	}
	r.Nodes = gather(r.Nodes, r.listed)
	r.declared = gather(r.declared, r.listed)
	r.madeUpIDs = false
	r.notef("the links give their nodes' positions in the list, from 0, and not their ids")
}
