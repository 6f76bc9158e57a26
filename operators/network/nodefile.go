package network

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

var (
	tntpNodes   = regexp.MustCompile(`(?i)^~?\s*node\s+x\s+y\s*;?$`)
	dimacsNodes = regexp.MustCompile(`^p\s+aux\s+sp\s+co\s+(\d+)$`)
)

func isNodeFile(text string) bool {
	_, line := firstLine(text, "c")
	return tntpNodes.MatchString(start(line)) || dimacsNodes.MatchString(start(line))
}

// readNodeTable reads a file of nodes in any of its forms. A table must have a column of one of the keys.
func (n *Network) readNodeTable(text string, opts Options, keys []string) (*Table, error) {
	placeColumns := []string{keys[0], "x", "y"}
	switch {
	case isNodeFile(text):
		top, _ := firstLine(text, "c")
		return readNodeFile(n.Name, text, top, placeColumns)
	case isGeoJSON(text):
		return readPoints(n.Name, text)
	}
	t, err := n.readTable(text, opts, keys)
	if t != nil {
		return t, err
	}

	// TNTP's node files also come with other headers, or with none.
	top, line := firstLine(text, "")
	fields := nodeFields(nil, strings.TrimPrefix(start(line), "~"))
	switch {
	case len(fields) == 3 && count(fields[0]) >= 0 && isNumber(fields[1]) && isNumber(fields[2]):
		if t, err = readNodeFile(n.Name, text, 0, placeColumns); err == nil {
			t.Notes = append(t.Notes, "the file has no header, so each line is taken as a node, its x and its y")
		}
		return t, err
	case len(fields) >= 3 && slices.ContainsFunc(keys, func(key string) bool { return fold(key) == fold(fields[0]) }):
		return readNodeFile(n.Name, text, top, fields)
	}
	return nil, fmt.Errorf("%w, or give --node-column", err)
}

func nodeFields(fields []string, line string) []string {
	return appendFields(fields[:0], strings.TrimSuffix(line, ";"))
}

// readNodeFile reads a field for each column from each line below the top one, as in "ID X Y ;" or "v ID X Y".
func readNodeFile(path, text string, top int, columns []string) (*Table, error) {
	t := &Table{Name: path, sheet: &sheet{names: columns, cells: make([][]string, len(columns)), notation: strict}}
	_, header := firstLine(text, "c")
	declared := dimacsNodes.FindStringSubmatch(header)
	t.microdegrees = declared != nil
	numbered := isNodeFile(text) // so that no name of a node begins with c or v
	var fields []string
	for number, line := range lines(text) {
		comment := line[0] == '~' || line[0] == 'c' && (numbered || line == "c" || line[1] <= ' ')
		if number <= top || comment {
			continue
		}
		if numbered {
			line = strings.TrimPrefix(line, "v")
		}
		fields = nodeFields(fields, line)
		if len(fields) != len(columns) {
			return nil, lineError(path, number, "expected the fields %s, not %.40q; correct the line", quoted(columns), line)
		}
		for i, field := range fields {
			t.cells[i] = append(t.cells[i], field)
		}
		t.Lines = append(t.Lines, number)
	}
	if len(t.Lines) == 0 || declared != nil && count(declared[1]) != len(t.Lines) {
		return nil, fmt.Errorf("%s: the file lists %d nodes, which is none or not what it declares; check that it is whole", path, len(t.Lines))
	}
	return t, nil
}
