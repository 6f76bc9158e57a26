package network

import (
	"cmp"
	"encoding/json"
	"fmt"
	"regexp"

	"golang.org/x/text/unicode/norm"
)

// A jsonReader reads JSON. Package encoding/json gives no lines,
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
	return fmt.Errorf("this is not JSON: expected %s, not %.20q; correct it, and check that the file is whole", wanted, r.text[r.at:])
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
			escaped = true
			end++
		} else if c == '"' {
			literal := r.text[r.at : end+1]
			r.at = end + 1
			if !escaped {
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
	r.depth++
	if r.depth > maxDepth {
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
