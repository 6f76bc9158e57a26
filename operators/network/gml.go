package network

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

var gmlStart = regexp.MustCompile(`^(\s|#.*\n|[A-Za-z]\w*\s+("[^"]*"|[\d.]+)\s)*graph\s*\[`)

// A gmlReader reads Himsolt's Graph Modelling Language: pairs of a key and a number, a string or a list of pairs.
type gmlReader struct {
	cursor
	rest  string
	depth int
}

func (r *gmlReader) here() int { return r.lineAt(len(r.text) - len(r.rest)) }

// token returns a word, a bracket, a string with its quotes, or at the end nothing.
func (r *gmlReader) token() (string, error) {
	for r.rest != "" && (r.rest[0] <= ' ' || r.rest[0] == '#') {
		if r.rest[0] == '#' {
			_, r.rest, _ = strings.Cut(r.rest, "\n")
		} else {
			r.rest = r.rest[1:]
		}
	}
	end := 0
	for end < len(r.rest) && r.rest[end] > ' ' && r.rest[end] != '[' && r.rest[end] != ']' && r.rest[end] != '"' {
		end++
	}
	if end == 0 && r.rest != "" {
		end = 1
		if r.rest[0] == '"' {
			end += 1 + strings.IndexByte(r.rest[1:], '"')
			if end == 1 {
				return "", errors.New("a string has no closing quote; check that the file is whole")
			}
		}
	}
	token := r.rest[:end]
	r.rest = r.rest[end:]
	return token, nil
}

// pairs shows take each pair up to the end of the current list. If the value is a list, take must read it.
func (r *gmlReader) pairs(take func(key, value string, list bool) error) error {
	r.depth++
	if r.depth > maxDepth {
		return errTooDeep
	}
	for {
		key, err := r.token()
		switch {
		case err != nil:
			return err
		case key == "" && r.depth > 1:
			return errors.New(`the file ends before a "]"; check that it is whole`)
		case key == "" || key == "]" && r.depth > 1:
			r.depth--
			return nil
		case key[0] < 'A' || key == "[" || key == "]":
			return fmt.Errorf("expected a key, not %.40q; put quotes around a text, and write a quote within it as &quot;", key)
		}
		value, err := r.token()
		if err == nil && (value == "" || value == "]") {
			err = fmt.Errorf("%.40s has no value; give it one, and check that the file is whole", key)
		}
		if err != nil {
			return err
		}
		if err := take(key, unescape(strings.Trim(value, `"`)), value == "["); err != nil {
			return err
		}
	}
}

func (r *gmlReader) skip(_, _ string, list bool) error {
	if list {
		return r.pairs(r.skip)
	}
	return nil
}

// attributes appends those of a node or an edge. Of its graphics, only a node's position counts.
func (r *gmlReader) attributes(values []attribute, node bool) ([]attribute, error) {
	err := r.pairs(func(key, value string, list bool) error {
		if !list {
			values = append(values, attribute{key, value})
			return nil
		}
		return r.pairs(func(inner, value string, list bool) error {
			if node && key == "graphics" && (inner == "x" || inner == "y") {
				values = append(values, attribute{drawn + inner, value})
			}
			return r.skip(inner, value, list)
		})
	})
	return values, err
}

// pick removes the first attribute of a name, and returns its value.
func pick(values *[]attribute, name string) (value string) {
	if i := slices.IndexFunc(*values, func(a attribute) bool { return a.name == name }); i >= 0 {
		value = (*values)[i].value
		*values = slices.Delete(*values, i, i+1)
	}
	return value
}

func (n *Network) readGML(text string, opts Options) error {
	r, a := &gmlReader{cursor: cursor{text: text}, rest: text}, newAttributed(n, text)
	a.madeUpIDs = true
	directed, reason := false, "GML is undirected unless it says otherwise"
	graphs := 0
	failed := 0 // the line of a node or an edge that could not be added
	var values []attribute
	exceptions := make(map[int]bool) // the links that give their own direction
	member := func(key, value string, list bool) (err error) {
		switch line := r.here(); {
		case list && (key == "node" || key == "edge"):
			if values, err = r.attributes(values[:0], key == "node"); err != nil {
				return err
			}
			if key == "node" {
				id := pick(&values, "id")
				err = a.addNode(id, line, values)
			} else {
				from, to := pick(&values, "source"), pick(&values, "target")
				if own := pick(&values, "directed"); own != "" {
					exceptions[len(n.Links)] = own == "1"
					reason = `by the edges' "directed"`
				}
				err = a.addLink(from, to, line, bothWays, values)
			}
			if err != nil {
				failed = line
			}
			return err
		case key == "directed" && value != "0" && value != "1":
			return fmt.Errorf("directed is %.20q; write 0 or 1", value)
		case key == "directed":
			directed, reason = value == "1", `by the file's "directed"`
		}
		return r.skip(key, value, list)
	}
	err := r.pairs(func(key, value string, list bool) error {
		if key != "graph" || !list {
			return r.skip(key, value, list)
		}
		graphs++
		if graphs > 1 {
			return errors.New("a second graph begins; keep one in a file")
		}
		return r.pairs(member)
	})
	if err != nil {
		return lineError(n.Name, cmp.Or(failed, r.here()), "%v", err)
	}
	a.ways = slices.Repeat([]way{wayOf(directed)}, len(n.Links))
	for link, oneWay := range exceptions {
		a.ways[link] = wayOf(oneWay)
	}
	return a.finish(reason, opts)
}
