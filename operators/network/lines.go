package network

import (
	"iter"
	"strings"
)

// start returns as much of a text as it takes to tell its format.
func start(text string) string { return text[:min(len(text), 1<<14)] }

// lines yields the lines that are not blank, trimmed, with their numbers.
func lines(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		number := 0
		for line := range strings.Lines(text) {
			number++
			line = afterSpace(strings.TrimSpace(line))
			if line != "" && !yield(number, line) {
				return
			}
		}
	}
}

// firstLine returns the first that is not blank and does not begin with one of the marks of a comment.
func firstLine(text, marks string) (number int, line string) {
	for number, line := range lines(text) {
		if strings.IndexByte(marks, line[0]) < 0 {
			return number, line
		}
	}
	return 0, ""
}

func isBlank(text string) bool {
	_, line := firstLine(text, "")
	return line == ""
}

// appendFields is [strings.Fields] for a reader that reuses one slice for millions of lines.
func appendFields(fields []string, line string) []string {
	for line = afterSpace(line); line != ""; {
		end := 1
		for end < len(line) && line[end] > ' ' {
			end++
		}
		fields = append(fields, line[:end])
		line = afterSpace(line[end:])
	}
	return fields
}

func afterSpace(s string) string {
	for s != "" && s[0] <= ' ' {
		s = s[1:]
	}
	return s
}

// A cursor finds the lines of ascending offsets in a text.
type cursor struct {
	text           string
	offset, breaks int
}

func (c *cursor) lineAt(offset int) int {
	offset = min(offset, len(c.text))
	if offset > c.offset {
		c.breaks += strings.Count(c.text[c.offset:offset], "\n")
		c.offset = offset
	}
	return 1 + c.breaks
}
