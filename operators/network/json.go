package network

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"golang.org/x/text/unicode/norm"
)

// A jsonReader reads what NetworkX's node_link_data writes. Package encoding/json gives no lines,
// refuses the NaN and Infinity that Python writes, and is several times too slow for a million links.
type jsonReader struct {
	cursor
	at    int
	depth int
}

// peek passes spaces, and returns the next byte or at the end 0.
func (r *jsonReader) peek() byte {
	for ; r.at < len(r.text); r.at++ {
		if c := r.text[r.at]; c > ' ' {
			return c
		}
	}
	return 0
}

func (r *jsonReader) take(c byte) bool {
	if r.peek() != c {
		return false
	}
	r.at++
	return true
}

func (r *jsonReader) unexpected(wanted string) error {
	return fmt.Errorf("this is not JSON as NetworkX writes it: expected %s, not %.20q; correct it, and check that the file is whole", wanted, r.text[r.at:])
}

var endsWord = [256]bool{' ': true, '\t': true, '\n': true, ',': true, ':': true, '"': true, '[': true, ']': true, '{': true, '}': true}

// value returns a string's content, nothing for null, and otherwise the value as it is written, without spaces between its parts.
func (r *jsonReader) value() (string, error) {
	c, from := r.peek(), r.at
	switch c {
	case '"':
		return r.quoted()
	case '[', '{':
		err := r.skip()
		return jsonSpace.ReplaceAllString(r.text[from:r.at], "$1"), err
	}
	for r.at < len(r.text) && !endsWord[r.text[r.at]] {
		r.at++
	}
	switch word := r.text[from:r.at]; {
	case word == "null":
		return "", nil
	case word != "" && (c >= '0' && c <= '9' || c == '-' || word == "true" || word == "false" || word == "NaN" || word == "Infinity"):
		return word, nil
	}
	r.at = from
	return "", r.unexpected("a value")
}

var jsonSpace = regexp.MustCompile(`("(?:[^"\\]|\\.)*")|\s+`)

func (r *jsonReader) quoted() (string, error) {
	escaped := false
	for end := r.at + 1; end < len(r.text) && r.text[end] != '\n'; end++ {
		if c := r.text[end]; c == '\\' {
			escaped, end = true, end+1
		} else if c == '"' {
			literal := r.text[r.at : end+1]
			if r.at = end + 1; !escaped {
				return literal[1 : len(literal)-1], nil
			}
			var content string
			err := json.Unmarshal([]byte(literal), &content)
			return norm.NFC.String(content), err
		}
	}
	return "", r.unexpected("a string that ends on its line")
}

func (r *jsonReader) skip() error {
	if c := r.peek(); c == '[' || c == '{' {
		return r.each(c, func(string) error { return r.skip() })
	}
	_, err := r.value()
	return err
}

// each calls read before each value of an array or an object, which begins with the given bracket.
func (r *jsonReader) each(bracket byte, read func(key string) error) (err error) {
	if !r.take(bracket) {
		return r.unexpected(string(bracket))
	}
	if r.depth++; r.depth > maxDepth {
		return errTooDeep
	}
	closing := bracket + ']' - '['
	for first := true; err == nil && !r.take(closing); first = false {
		if !first && !r.take(',') {
			return r.unexpected("a comma or " + string(closing))
		}
		var key string
		if bracket == '{' {
			if r.peek() != '"' {
				return r.unexpected("a name in quotes")
			}
			if key, err = r.quoted(); err != nil || !r.take(':') {
				return cmp.Or(err, r.unexpected("a colon"))
			}
		}
		err = read(key)
	}
	r.depth--
	return err
}

// objects shows take the members of each object in an array.
func (r *jsonReader) objects(take func(line int, values []attribute) error) error {
	var values []attribute
	member := func(key string) error {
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

func (n *Network) readJSON(text string, opts Options) error {
	r, a := &jsonReader{cursor: cursor{text: text}}, newAttributed(n, text)
	var directed, linksKey string
	nodes := 0
	err := r.each('{', func(key string) (err error) {
		switch {
		case key == "nodes":
			return r.objects(func(line int, values []attribute) error {
				id := pick(&values, "id")
				if nodes++; id == "" { // D3's links then give their nodes' places in the list
					id = strconv.Itoa(nodes - 1)
				}
				return a.addNode(id, line, values)
			})
		case (key == "links" || key == "edges") && linksKey != "":
			return fmt.Errorf("the file has both %s and %s; keep one", linksKey, key)
		case key == "links" || key == "edges":
			linksKey = key
			return r.objects(func(line int, values []attribute) error {
				from, to := pick(&values, "source"), pick(&values, "target")
				return a.addLink(from, to, line, bothWays, values)
			})
		case key == "directed":
			if directed, err = r.value(); err == nil && directed != "true" && directed != "false" {
				err = fmt.Errorf("directed is %.20q; write true or false", directed)
			}
			return err
		}
		return r.skip()
	})
	if err == nil && r.peek() != 0 {
		err = errors.New("something follows the network; keep one in a file")
	}
	switch {
	case err != nil:
		return lineError(n.Name, r.lineAt(r.at), "%v", err)
	case linksKey == "":
		return fmt.Errorf(`%s: the file has no "links" or "edges"; of JSON, only NetworkX's node-link data is read`, n.Name)
	}
	a.ways = slices.Repeat([]way{wayOf(directed == "true")}, len(n.Links))
	if directed == "" {
		return a.finish("", opts)
	}
	return a.finish(`by the file's "directed"`, opts)
}
