package network

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// A header is the line of a CSV that names its columns.
type header struct {
	line      int
	delimiter rune
	names     []string
	from, to  int  // the columns of the links' ends
	doubtful  bool // the line could be a link instead
}

// The usual names of a link's ends, as fold returns them. The doubtful ones are
// also usual names of nodes, so a line that has them may be a link.
var (
	endNames = [][2]string{
		{"from", "to"}, {"source", "target"}, {"fromnodeid", "tonodeid"}, {"fromnode", "tonode"},
		{"fromid", "toid"}, {"sourceid", "targetid"}, {"initnode", "termnode"}, {"tail", "head"},
		{"src", "dst"}, {"src", "dest"}, {"origin", "destination"}, {"source", "destination"},
		{"startnode", "endnode"}, {"fromstopid", "tostopid"}, {"sourcenode", "targetnode"}, {"fromname", "toname"}, {"source", "sink"},
	}
	doubtfulEndNames = [][2]string{
		{"node1", "node2"}, {"nodea", "nodeb"}, {"anode", "bnode"}, {"station1", "station2"},
		{"start", "end"}, {"u", "v"}, {"a", "b"},
	}
	// These count only in a header that has none of the above.
	rareEndNames = [][2]string{
		{"originid", "destinationid"}, {"startnodeid", "endnodeid"}, {"sourcenodeid", "targetnodeid"}, {"fnode", "tnode"}, {"fjnctid", "tjnctid"},
		{"refinid", "nrefinid"}, {"nodeidfrom", "nodeidto"},
	}
	allEndNames = slices.Concat(endNames, doubtfulEndNames, rareEndNames)
)

// findHeader returns the first line that names both ends of a link. What comes
// before it is taken for a title.
func (n *Network) findHeader(text string, opts Options) (header, error) {
	sure, doubtful, rare := endNames, doubtfulEndNames, rareEndNames
	if opts.FromColumn != "" || opts.ToColumn != "" {
		if fold(opts.FromColumn) == fold(opts.ToColumn) || opts.FromColumn == "" || opts.ToColumn == "" {
			return header{}, fmt.Errorf("%s: --from-column and --to-column go together, and name two different columns", n.Name)
		}
		sure = [][2]string{{fold(opts.FromColumn), fold(opts.ToColumn)}}
		doubtful, rare = nil, nil
	}

	var widest header
	for _, h := range headerCandidates(text, delimiters) {
		if h.findEnds(sure) {
			return n.bearOut(h, text)
		}
		h.doubtful = true
		if h.findEnds(doubtful) && !slices.ContainsFunc(h.names, isNumber) {
			return n.bearOut(h, text)
		}
		h.doubtful = false
		if h.findCutEnds(slices.Concat(sure, rare)) {
			return n.bearOut(h, text)
		}
		if len(h.names) > len(widest.names) {
			widest = h
		}
	}
	// A title has spaces too, so these are the last resort, and only if the rows bear them out.
	for _, h := range headerCandidates(text, " ") {
		h.names = trimEnd(h.names)
		if h.findEnds(slices.Concat(sure, doubtful)) && !slices.ContainsFunc(h.names, isNumber) && h.fitsTopRows(text) {
			h.doubtful = !h.findEnds(sure) && h.findEnds(doubtful)
			return n.bearOut(h, text)
		}
	}
	if len(widest.names) < 2 {
		return header{}, fmt.Errorf("%s: the file is not a network in a known format; give an edge list a header such as from,to,cost, or give --format list if each line is two nodes and perhaps a cost; Pajek and MatrixMarket are not read", n.Name)
	}
	return header{}, lineError(n.Name, widest.line,
		"%.30q is not a header that names the ends of a link, such as %s and %s; add one, or give --from-column and --to-column "+
			"(a matrix has the same names in its header and its first column, and a table of nodes goes with --nodes)",
		widest.names[:min(len(widest.names), 12)], sure[0][0], sure[0][1])
}

// fitsTopRows reports whether each of the first rows has a field for each name, and at most one more.
func (h header) fitsTopRows(text string) bool {
	for _, row := range topRows(text, h, 5) {
		if extra := len(trimEnd(row)) - len(h.names); extra < 0 || extra > 1 {
			return false
		}
	}
	return true
}

// bearOut checks a header against the rows below it.
func (n *Network) bearOut(h header, text string) (header, error) {
	rows := topRows(text, h, len(h.names)+1)
	var numbers []string
	longer, filled := len(rows) > 1, false
	for _, row := range rows {
		numbers = append(numbers, row[0])
		longer = longer && len(row) == len(h.names)+1
		filled = filled || row[len(row)-1] != ""
	}
	switch numbered := longer && counting(numbers, "", 1); {
	case h.doubtful && fold(h.names[h.from]) == "a" && h.index("c") == h.to+1 && len(rows) == len(trimEnd(h.names))-h.from:
		return h, lineError(n.Name, h.line, "this could be a matrix, or a list of links from A to B; begin each row of a matrix with its node and use "+
			"only numbers, or give --from-column A --to-column B")
	case numbered && filled && (h.delimiter == '\t' || h.delimiter == ' '): // as R's write.table has it
		n.notef("each row has one field more than the header, and its first is taken for the row's number")
		h.names = append([]string{""}, h.names...)
		h.from++
		h.to++
	case numbered && h.delimiter == '\t':
		return h, lineError(n.Name, h.line, "each row has one field more than the header, which could be a number at its start or a tab at its end; "+
			"begin or end the header with a tab")
	}
	return h, nil
}

// delimiters are the usual ones.
const delimiters = ",;\t|"

// headerCandidates splits each of the first lines at each of the delimiters.
// Comments come last, and at all only because NumPy writes its header as one.
func headerCandidates(text, delimiters string) []header {
	const searched = 100
	var plain, commented []header
	number, size := 0, 0
	for line := range strings.Lines(text) {
		number++
		if number > searched || size > 1<<20 {
			break
		}
		list := &plain
		size += len(line)
		if rest, ok := strings.CutPrefix(line, "#"); ok {
			list, line = &commented, rest
		}
		for _, delimiter := range delimiters {
			if names, err := newCSVReader(line, delimiter).Read(); err == nil {
				*list = append(*list, header{line: number, delimiter: delimiter, names: trimAll(names)})
			}
		}
	}
	return append(plain, commented...)
}

// below returns the text after the header.
func (h header) below(text string) string {
	for range h.line {
		_, text, _ = strings.Cut(text, "\n")
	}
	return text
}

// findEnds sets h.from and h.to to the first of the pairs that h has.
func (h *header) findEnds(pairs [][2]string) bool { return h.findEndsBy(h.index, pairs) }

// findCutEnds is findEnds for names that a shapefile may have cut.
func (h *header) findCutEnds(pairs [][2]string) bool { return h.findEndsBy(h.cutIndex, pairs) }

func (h *header) findEndsBy(index func(key string) int, pairs [][2]string) bool {
	for _, ends := range pairs {
		h.from = index(ends[0])
		h.to = index(ends[1])
		if h.from >= 0 && h.to >= 0 && h.from != h.to {
			return true
		}
	}
	return false
}

// index returns the first column whose folded name is key, or -1.
func (h header) index(key string) int {
	return slices.IndexFunc(h.names, func(name string) bool { return fold(name) == key })
}

// cutIndex is index for a name that a shapefile may have cut.
func (h header) cutIndex(key string) int {
	return slices.IndexFunc(h.names, func(name string) bool { return isNamed(name, key) })
}

// isNamed reports whether a name is key once it is folded, or was before a shapefile cut it to ten letters.
func isNamed(name, key string) bool {
	const shapefileLetters, fewest = 10, 7
	folded := fold(name)
	return folded == key || len(name) == shapefileLetters && len(folded) >= fewest && strings.HasPrefix(key, folded)
}

// fold returns a name in lower case, without spaces and punctuation.
func fold(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}
