package network

import (
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"
)

// eachRow shows take the trimmed fields of each row below a header that is not empty, and gives its error a line.
func (n *Network) eachRow(text string, h header, take func(line int, row []string) error) error {
	text = h.below(text)
	if h.delimiter != ' ' {
		// Up to the line of the first quote, fields need not be copied.
		unquoted, _, _ := strings.Cut(text, `"`)
		unquoted = unquoted[:strings.LastIndexByte(unquoted, '\n')+1]
		if err := n.eachPlainRow(unquoted, h, take); err != nil {
			return err
		}
		text = text[len(unquoted):]
		h.line += strings.Count(unquoted, "\n")
	}
	r := newCSVReader(text, h.delimiter)
	for {
		row, err := r.Read()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if bad, ok := errors.AsType[*csv.ParseError](err); ok {
			return lineError(n.Name, h.line+bad.StartLine, `%v; put the whole field in quotes, and write a quote inside it as ""`, bad.Err)
		}
		line, _ := r.FieldPos(0)
		if err := n.takeRow(h.line+line, row, take); err != nil {
			return err
		}
	}
}

func (n *Network) eachPlainRow(text string, h header, take func(line int, row []string) error) (err error) {
	var row []string
	for line, from, end := h.line+1, 0, 0; end < len(text) && err == nil; end++ {
		if c := text[end]; c == byte(h.delimiter) || c == '\n' {
			row = append(row, text[from:end])
			from = end + 1
			if c == '\n' {
				if !strings.HasPrefix(row[0], "#") {
					err = n.takeRow(line, row, take)
				}
				row = row[:0]
				line++
			}
		}
	}
	return err
}

func (n *Network) takeRow(line int, row []string, take func(line int, row []string) error) error {
	if slices.ContainsFunc(trimAll(row), isFilled) {
		if err := take(line, row); err != nil {
			return lineError(n.Name, line, "%v", err)
		}
	}
	return nil
}

var errEnough = errors.New("enough rows")

// topRows returns the first rows below a header.
func topRows(text string, h header, most int) (rows [][]string) {
	text = h.below(text)
	text = text[:min(len(text), 1<<18)]
	_ = new(Network).eachRow(text, header{delimiter: h.delimiter}, func(_ int, row []string) error { // an error ends the rows, as does the last
		rows = append(rows, slices.Clone(row))
		if len(rows) == most {
			return errEnough
		}
		return nil
	})
	return rows
}

func newCSVReader(text string, delimiter rune) *csv.Reader {
	r := csv.NewReader(strings.NewReader(text))
	r.Comma = delimiter
	r.Comment = '#'
	r.FieldsPerRecord = -1
	r.TrimLeadingSpace = delimiter != '\t' // or it would swallow empty fields
	r.ReuseRecord = true
	return r
}

func isFilled(field string) bool { return field != "" }

func trimAll(fields []string) []string {
	for i, f := range fields {
		fields[i] = strings.TrimSpace(f)
	}
	return fields
}

// trimEnd leaves out the empty fields at the end of a row.
func trimEnd(row []string) []string {
	for len(row) > 0 && row[len(row)-1] == "" {
		row = row[:len(row)-1]
	}
	return row
}
