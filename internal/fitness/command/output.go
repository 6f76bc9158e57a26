package command

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/vicinity-evo/vicinity/internal/text/suggest"
)

// A tail is a writer that keeps only the end of what it is given.
type tail struct {
	most int
	kept []byte
}

func (t *tail) Write(p []byte) (int, error) {
	t.kept = append(t.kept, p...)
	t.kept = t.kept[max(len(t.kept)-t.most, 0):]
	return len(p), nil
}

// lines returns the last ones, but for empty ones at the end.
func (t *tail) lines(n int) []string {
	text := strings.TrimSpace(strings.ToValidUTF8(string(bytes.TrimPrefix(t.kept, []byte("\ufeff"))), "?"))
	lines := strings.FieldsFunc(text, func(r rune) bool { return r == '\n' || r == '\r' })
	return lines[max(len(lines)-n, 0):]
}

// parse returns the outputs in a program's last line.
func (t *Task) parse(line string) ([]float64, error) {
	if strings.HasPrefix(strings.TrimSpace(line), "{") {
		return t.parseObject(line)
	}
	if len(t.constraints) > 0 {
		needed := slices.Concat(t.Objectives, t.constraints)
		return nil, fmt.Errorf("its last line is %.80q; with constraints, print a JSON object with %s", line, suggest.Quoted(needed))
	}
	fields := strings.FieldsFunc(strings.Trim(line, " \t[]()"), func(r rune) bool { return r == ',' || r == ' ' || r == '\t' })
	outputs, ok := make([]float64, len(fields)+1), len(fields) == len(t.Objectives)
	for i, field := range fields {
		var err error
		outputs[i], err = strconv.ParseFloat(field, 64)
		ok = ok && (err == nil || errors.Is(err, strconv.ErrRange))
	}
	if !ok {
		return nil, fmt.Errorf("its last line is %.80q; print a number for each of %s, with a point for decimals, or a JSON object of them", line, suggest.Quoted(t.Objectives))
	}
	return outputs, nil
}

// notJSON matches a string, or one of the words that Python writes for numbers which JSON lacks.
var notJSON = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|-?Infinity|NaN`)

func (t *Task) parseObject(line string) ([]float64, error) {
	quoted := notJSON.ReplaceAllStringFunc(line, func(word string) string {
		if word[0] == '"' {
			return word
		}
		return `"` + word + `"`
	})
	var object map[string]json.RawMessage
	if err := json.Unmarshal([]byte(quoted), &object); err != nil {
		return nil, fmt.Errorf("its last line is %.80q, which is not JSON; print the object on one line, with double quotes", line)
	}
	var outputs []float64
	for _, name := range t.outputNames() {
		text, given := object[name]
		v, err := strconv.ParseFloat(strings.Trim(string(text), `"`), 64)
		switch {
		case name == violationKey && (!given || string(text) == "false"):
			v = 0
		case name == violationKey && string(text) == "true":
			v = 1
		case !given:
			return nil, fmt.Errorf("its last line is %.80q, which has no %q; print that too", line, name)
		case err != nil:
			return nil, fmt.Errorf("it gives %q as %.40s; print a number", name, text)
		}
		outputs = append(outputs, v)
	}
	return outputs, nil
}
