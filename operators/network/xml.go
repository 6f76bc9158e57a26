package network

import (
	"cmp"
	"fmt"
	"html"
	"regexp"
	"strings"

	"golang.org/x/text/unicode/norm"
)

var xmlStart = regexp.MustCompile(`^<(\?xml|!--|!DOCTYPE|(\w+:)?(graphml|network)(\s|>|$))`)

// An xmlReader walks the elements of a document. It expands no entity that a document defines, and
// fetches nothing. Its first error ends every walk.
//
// Package encoding/xml is ten times too slow for a million links.
type xmlReader struct {
	cursor
	file   string
	rest   string   // of the text
	open   []string // the elements that have begun and not ended
	err    error
	pieces []string // of a text

	// These are of the latest start tag.
	name       string // without a namespace's prefix
	attributes []attribute
	began      int  // its offset
	empty      bool // it ends its element too
}

func newXMLReader(file, text string) *xmlReader {
	return &xmlReader{cursor: cursor{text: text}, file: file, rest: text}
}

// xmlRoot returns the name of a document's outermost element.
func xmlRoot(text string) string {
	x := newXMLReader("", text)
	x.child()
	return x.name
}

func (x *xmlReader) here() int { return x.lineAt(len(x.text) - len(x.rest)) }

func (x *xmlReader) failf(format string, args ...any) { x.fail(x.here(), fmt.Errorf(format, args...)) }

func (x *xmlReader) fail(line int, err error) {
	if err != nil && x.err == nil {
		x.err = lineError(x.file, line, "%v", err)
	}
}

// until passes the next mark, and returns what came before it.
func (x *xmlReader) until(mark string) string {
	before, after, ok := strings.Cut(x.rest, mark)
	if !ok {
		x.failf("%q is missing after %.20q; check that the file is whole", mark, x.rest)
	}
	x.rest = after
	return before
}

// child enters the next element within the current one, or else leaves that and returns false.
func (x *xmlReader) child() bool { return x.next(nil) }

// next is child, and adds the text that it passes.
func (x *xmlReader) next(text *[]string) bool {
	if x.empty {
		x.empty, x.open = false, x.open[:len(x.open)-1]
		return false
	}
	for x.err == nil {
		before, after, found := cutAt(x.rest, '<')
		x.rest = after
		if text != nil {
			*text = append(*text, unescape(before))
		}
		switch {
		case !found && len(x.open) > 0:
			x.failf("the file ends within <%.40s>; check that it is whole", x.open[len(x.open)-1])
		case !found:
			return false
		case x.endTag():
			return false
		case strings.HasPrefix(after, "/"):
			if name := strings.TrimSpace(strings.TrimPrefix(x.until(">"), "/")); len(x.open) == 0 || name != x.open[len(x.open)-1] {
				x.failf("</%.40s> is not the end of the element that is open; correct it", name)
			} else {
				x.open = x.open[:len(x.open)-1]
			}
			return false
		case strings.HasPrefix(after, "?"):
			x.until("?>")
		case strings.HasPrefix(after, "!--"):
			x.until("-->")
		case strings.HasPrefix(after, "![CDATA["):
			if data := strings.TrimPrefix(x.until("]]>"), "![CDATA["); text != nil {
				*text = append(*text, data)
			}
		case strings.HasPrefix(after, "!"):
			if strings.Contains(x.until(">"), "[") {
				x.failf("a document type that defines entities is not supported; remove it")
			}
		default:
			x.startTag()
			return x.err == nil
		}
	}
	return false
}

// cutAt is [strings.Cut] for a mark that is seldom far.
func cutAt(s string, mark byte) (before, after string, found bool) {
	for i := range len(s) {
		if s[i] == mark {
			return s[:i], s[i+1:], true
		}
	}
	return s, "", false
}

// endTag passes the rest of that of the current element, if it comes next in its usual form.
func (x *xmlReader) endTag() bool {
	last, rest := len(x.open)-1, x.rest
	if last < 0 || len(rest) < len(x.open[last])+2 || rest[0] != '/' || rest[len(x.open[last])+1] != '>' || rest[1:len(x.open[last])+1] != x.open[last] {
		return false
	}
	x.rest, x.open = rest[len(x.open[last])+2:], x.open[:last]
	return true
}

var endsName = [256]bool{' ': true, '\t': true, '\n': true, '/': true, '>': true, '=': true, '<': true, '"': true, '\'': true}

// word splits off a name, and the spaces around it.
func word(s string) (name, rest string) {
	s = afterSpace(s)
	end := 0
	for end < len(s) && !endsName[s[end]] {
		end++
	}
	return s[:end], afterSpace(s[end:])
}

func (x *xmlReader) startTag() {
	tag, rest := word(x.rest)
	x.name = tag
	x.began = len(x.text) - len(x.rest)
	x.attributes = x.attributes[:0]
	x.open = append(x.open, tag)
	if _, local, prefixed := cutAt(tag, ':'); prefixed {
		x.name = local
	}
	if len(x.open) > maxDepth {
		x.fail(x.line(), errTooDeep)
	}
	for tag != "" {
		rest = afterSpace(rest)
		if strings.HasPrefix(rest, ">") {
			x.rest = rest[1:]
			return
		}
		x.rest, x.empty = strings.CutPrefix(rest, "/>")
		if x.empty {
			return
		}
		name, after := word(rest)
		after, equals := strings.CutPrefix(after, "=")
		after = afterSpace(after)
		if name == "" || !equals || after == "" || after[0] != '"' && after[0] != '\'' {
			break
		}
		end, marked := 1, false
		for ; end < len(after) && after[end] != after[0] && after[end] != '<'; end++ {
			marked = marked || after[end] == '&'
		}
		if end == len(after) || after[end] == '<' {
			break
		}
		value := after[1:end]
		rest = after[end+1:]
		if marked {
			value = unescape(value)
		}
		x.attributes = append(x.attributes, attribute{name, value})
	}
	x.fail(x.line(), fmt.Errorf(`the tag <%.40s> is cut short, or has something other than NAME="VALUE"; correct it, and write a < in text as &lt;`, tag))
}

// line returns that of the latest start tag.
func (x *xmlReader) line() int { return x.lineAt(x.began) }

// unescape also composes an accent that was written as a reference.
func unescape(text string) string {
	if _, _, marked := cutAt(text, '&'); !marked {
		return text
	}
	return norm.NFC.String(entity.ReplaceAllStringFunc(text, html.UnescapeString))
}

var entity = regexp.MustCompile(`&#?\w+;`)

// attribute returns one of the latest start tag, or the default.
func (x *xmlReader) attribute(name, otherwise string) string {
	for _, a := range x.attributes {
		if a.name == name {
			return cmp.Or(a.value, otherwise)
		}
	}
	return otherwise
}

// skip leaves the current element.
func (x *xmlReader) skip() {
	for x.child() {
		x.skip()
	}
}

// content leaves the current element, and returns all the text within it.
func (x *xmlReader) content() string {
	x.pieces = x.pieces[:0]
	for depth := len(x.open); len(x.open) >= depth && x.err == nil; {
		x.next(&x.pieces)
	}
	return strings.TrimSpace(strings.Join(x.pieces, ""))
}

// document calls read within the outermost element, which must have the given name.
func (x *xmlReader) document(root string, read func()) error {
	if !x.child() || x.name != root {
		x.fail(x.line(), fmt.Errorf("the outermost element is <%.40s>, and of XML only GraphML's <graphml> and SNDlib's <network> are read; convert the file", x.name))
		return x.err
	}
	read()
	if x.child() {
		x.failf("a second document begins; keep one in a file")
	}
	return x.err
}
