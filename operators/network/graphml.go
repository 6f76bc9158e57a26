package network

import (
	"cmp"
	"fmt"
	"slices"
)

type graphMLReader struct {
	*attributed
	x        *xmlReader
	keys     map[string]string      // the name of each id
	defaults map[string][]attribute // by "node" and "edge"
	reason   string                 // for the direction
	nested   bool
}

func (n *Network) readGraphML(text string, opts Options) error {
	r := graphMLReader{attributed: newAttributed(n, text), x: newXMLReader(n.Name, text), keys: make(map[string]string), defaults: make(map[string][]attribute)}
	x, graphs := r.x, 0
	err := x.document("graphml", func() {
		for x.child() {
			switch x.name {
			case "key":
				r.key()
			case "graph":
				graphs++
				if graphs > 1 {
					x.failf("a second graph begins; keep one in a file")
				}
				r.graph()
			default:
				x.skip()
			}
		}
	})
	if err != nil {
		return err
	}
	if r.nested {
		n.notef("the nodes of graphs within nodes are read as nodes of the one network")
	}
	return r.finish(r.reason, opts)
}

func (r *graphMLReader) key() {
	x := r.x
	id, owner := x.attribute("id", ""), x.attribute("for", "all")
	name := x.attribute("attr.name", id)
	if x.attribute("yfiles.type", "") == "nodegraphics" {
		name = "label" // which is all the text of yEd's drawing of a node
	}
	r.keys[id] = name
	for x.child() {
		if x.name != "default" {
			x.skip()
			continue
		}
		value := x.content()
		for _, kind := range []string{"node", "edge"} {
			if owner == kind || owner == "all" {
				r.defaults[kind] = append(r.defaults[kind], attribute{name, value})
			}
		}
	}
}

func (r *graphMLReader) graph() {
	x := r.x
	direction := x.attribute("edgedefault", "")
	if direction != "" {
		r.reason = "by the file's edgedefault"
	}
	if !slices.Contains([]Direction{"", Directed, Undirected}, Direction(direction)) {
		x.failf("edgedefault is %.20q; write directed or undirected", direction)
	}
	var values []attribute
	for x.child() {
		switch line := x.line(); x.name {
		case "node":
			id := x.attribute("id", "")
			values = r.data(values[:0], "node")
			x.fail(line, r.addNode(id, line, values))
		case "edge":
			from, to, word := x.attribute("source", ""), x.attribute("target", ""), x.attribute("directed", direction)
			w, known := oneWayCode.ways[cmp.Or(word, "false")]
			if !known {
				x.fail(line, fmt.Errorf("directed is %.20q; write true or false", word))
			}
			if word != direction {
				r.reason = "by the file's edges"
			}
			values = r.data(values[:0], "edge")
			x.fail(line, r.addLink(from, to, line, w, values))
		case "hyperedge":
			x.failf("a hyperedge joins more than two nodes, which a link cannot; replace it by edges")
		default:
			x.skip()
		}
	}
}

// data appends the attributes of a node or an edge.
func (r *graphMLReader) data(values []attribute, kind string) []attribute {
	for x := r.x; x.child(); {
		switch x.name {
		case "data":
			key := x.attribute("key", "")
			values = append(values, attribute{cmp.Or(r.keys[key], key), x.content()})
		case "graph":
			r.nested = true
			r.graph()
		default:
			x.skip()
		}
	}
	own := len(values)
	for _, d := range r.defaults[kind] {
		if !slices.ContainsFunc(values[:own], func(v attribute) bool { return v.name == d.name }) {
			values = append(values, d)
		}
	}
	return values
}
