// Package table writes tables as CSV, Markdown and LaTeX. Text stays text in each, whatever
// it holds.
package table

import (
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"regexp"
	"strconv"
	"strings"
	"text/tabwriter"
	"unicode"
)

// A Table has a value for each name of its header in each row. A value is a string, a [Figure],
// a bool, an integer or a float64. NaN is a missing value.
type Table struct {
	Caption string
	Notes   []string // sentences that follow the caption in Markdown, and the rows in LaTeX
	Header  []string
	Rows    [][]any
}

// A Figure is numbers that have been worded already.
type Figure string

// Add adds a row.
func (t *Table) Add(values ...any) { t.Rows = append(t.Rows, values) }

// Text returns a value as it is shown.
func Text(value any) string {
	v, ok := value.(float64)
	switch {
	case !ok:
		return fmt.Sprint(value)
	case math.IsNaN(v):
		return ""
	case math.IsInf(v, 0):
		return strings.ToLower(strings.TrimPrefix(fmt.Sprint(v), "+"))
	}
	v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'g', 12, 64), 64) // without the noise of arithmetic
	if a := math.Abs(v); a != 0 && (a < 1e-6 || a >= 1e21) {
		return strconv.FormatFloat(v, 'e', -1, 64)
	}
	return strconv.FormatFloat(v, 'f', -1, 64)
}

var plainNumber = regexp.MustCompile(`^-\d+$`)

// Record returns a row's fields for a CSV file, with its text made [Inert].
func Record[T any](row []T) []string {
	fields := make([]string, len(row))
	for i, value := range row {
		fields[i] = Text(value)
		if _, text := any(value).(string); text {
			fields[i] = Inert(fields[i])
		}
	}
	return fields
}

// Inert puts an apostrophe before text that a spreadsheet would run as a formula.
func Inert(text string) string {
	if strings.IndexAny(strings.TrimLeft(text, " "), "=+-@\t\r") == 0 && !plainNumber.MatchString(text) {
		return "'" + text
	}
	return text
}

// WriteCSV writes the table without its caption.
func (t Table) WriteCSV(w io.Writer) error {
	records := [][]string{Record(t.Header)}
	for _, row := range t.Rows {
		record := Record(row)
		if strings.HasPrefix(record[0], "#") {
			record[0] = " " + record[0] // which gets it quotes, so that it is not a comment
		}
		records = append(records, record)
	}
	return csv.NewWriter(w).WriteAll(records)
}

// Numeric reports whether a column holds numbers, which are aligned to the right.
func (t Table) Numeric(column int) bool {
	if len(t.Rows) == 0 {
		return false
	}
	_, text := t.Rows[0][column].(string)
	return !text
}

var markdown = strings.NewReplacer(`\`, `\\`, "|", `\|`, "*", `\*`, "_", `\_`, "`", "\\`", "[", `\[`, "$", `\$`, "~", `\~`, "#", `\#`, "<", "&lt;", "&", "&amp;")

// OneLine returns text with a space for each control character.
func OneLine(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

func join[T any](row []T, escape *strings.Replacer, between string) string {
	fields := make([]string, len(row))
	for i, value := range row {
		fields[i] = escape.Replace(OneLine(Text(value)))
	}
	return strings.Join(fields, between)
}

func (t Table) alignments(left, right string) (all string) {
	for i := range t.Header {
		if t.Numeric(i) {
			all += right
		} else {
			all += left
		}
	}
	return all
}

// Markdown returns the table below its caption.
func (t Table) Markdown() string {
	var b strings.Builder
	caption := strings.Join(append([]string{t.Caption}, t.Notes...), " ")
	fmt.Fprintf(&b, "%s\n\n| %s |\n|%s\n", markdown.Replace(OneLine(caption)), join(t.Header, markdown, " | "), t.alignments("---|", "--:|"))
	for _, row := range t.Rows {
		fmt.Fprintf(&b, "| %s |\n", join(row, markdown, " | "))
	}
	return b.String()
}

// Plain returns the table without its caption, in aligned columns.
func (t Table) Plain() string {
	var b strings.Builder
	w, same := tabwriter.NewWriter(&b, 0, 0, 2, ' ', 0), strings.NewReplacer()
	fmt.Fprintf(w, "  %s\n", join(t.Header, same, "\t"))
	for _, row := range t.Rows {
		fmt.Fprintf(w, "  %s\n", join(row, same, "\t"))
	}
	_ = w.Flush() // a builder cannot fail
	return b.String()
}
