package network

import (
	"encoding/csv"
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
	from, to  int // the columns of the links' ends
}

// endNames are the usual names of a link's ends, as fold returns them, the
// least doubtful first.
var endNames = [][2]string{
	{"from", "to"}, {"source", "target"}, {"fromnodeid", "tonodeid"}, {"fromnode", "tonode"},
	{"fromid", "toid"}, {"sourceid", "targetid"}, {"initnode", "termnode"}, {"node1", "node2"},
	{"nodea", "nodeb"}, {"anode", "bnode"}, {"tail", "head"}, {"src", "dst"}, {"src", "dest"},
	{"origin", "destination"}, {"source", "destination"}, {"startnode", "endnode"},
	{"station1", "station2"}, {"start", "end"}, {"u", "v"}, {"a", "b"},
}

// findHeader returns the first line that names both ends of a link, with any
// usual delimiter. What comes before it is taken for a title.
func (n *Network) findHeader(text string, opts Options) (header, error) {
	const searched = 100
	candidates := endNames
	if opts.FromColumn != "" || opts.ToColumn != "" {
		if fold(opts.FromColumn) == fold(opts.ToColumn) || opts.FromColumn == "" || opts.ToColumn == "" {
			return header{}, fmt.Errorf("%s: --from-column and --to-column go together, and name two different columns", n.Name)
		}
		candidates = [][2]string{{fold(opts.FromColumn), fold(opts.ToColumn)}}
	}

	var widest header
	number := 0
	for line := range strings.Lines(text) {
		if number++; number > searched {
			break
		}
		for _, delimiter := range ",;\t|" {
			names, err := newCSVReader(line, delimiter).Read()
			if err != nil {
				continue
			}
			h := header{line: number, delimiter: delimiter, names: trimAll(names)}
			for _, ends := range candidates {
				if h.from, h.to = h.index(ends[0]), h.index(ends[1]); h.from >= 0 && h.to >= 0 {
					return h, nil
				}
			}
			if len(h.names) > len(widest.names) {
				widest = h
			}
		}
	}
	if len(widest.names) < 2 {
		return header{}, fmt.Errorf("%s: the file is not a CSV edge list with a header, a TNTP network or a DIMACS .gr graph", n.Name)
	}
	return header{}, lineError(n.Name, widest.line,
		"no two of the columns %.30q are named like the ends of a link (%s and %s); name them with --from-column and --to-column, or add a header line; besides CSV, only TNTP and DIMACS .gr are read",
		widest.names[:min(len(widest.names), 12)], candidates[0][0], candidates[0][1])
}

// index returns the first column whose folded name is key, or -1.
func (h header) index(key string) int {
	return slices.IndexFunc(h.names, func(name string) bool { return fold(name) == key })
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

func newCSVReader(text string, delimiter rune) *csv.Reader {
	r := csv.NewReader(strings.NewReader(text))
	r.Comma = delimiter
	r.FieldsPerRecord = -1
	r.TrimLeadingSpace = delimiter != '\t' // or it would swallow empty fields
	r.ReuseRecord = true
	return r
}

func trimAll(fields []string) []string {
	for i, f := range fields {
		fields[i] = strings.TrimSpace(f)
	}
	return fields
}
