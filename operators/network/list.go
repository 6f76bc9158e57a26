package network

import (
	"regexp"
	"slices"
	"strings"
)

// listComments are the marks that begin a line of comment in a list.
const listComments = "#%"

var konectStart = regexp.MustCompile(`(?i)^(?:\s|[#%].*\n)*?%[ \t]*(asym|sym|bip)\b`)

// konectStructure returns asym, sym or bip if a file's opening comments say so, as those of KONECT, the
// Koblenz Network Collection, do.
func konectStructure(text string) string {
	if match := konectStart.FindStringSubmatch(start(text)); match != nil {
		return strings.ToLower(match[1])
	}
	return ""
}

// delimiterOf returns that of a line of numbers.
func delimiterOf(line string) rune {
	switch first, _, _ := strings.Cut(line, ","); {
	case strings.Contains(line, ";"):
		return ';'
	case strings.Contains(line, "\t"):
		return '\t'
	case first != line && !strings.Contains(strings.TrimSpace(first), " "):
		return ','
	}
	return ' '
}

// listFields splits a line of a list. NetworkX writes a link's data after it in braces.
func listFields(fields []string, line string, delimiter rune) []string {
	line, _, _ = strings.Cut(line, "#")
	if ends, weight, ok := strings.Cut(line, "{'weight':"); ok {
		line = ends + strings.TrimSuffix(weight, "}")
	}
	line = strings.TrimRight(strings.TrimSuffix(line, "{}"), ";, \t")
	if delimiter == ' ' || delimiter == '\t' || line == "" {
		return appendFields(fields[:0], line)
	}
	return trimAll(slices.AppendSeq(fields[:0], strings.SplitSeq(line, string(delimiter))))
}

// isList tells one from an RCSP file, whose first line may be the same, by the next lines.
func isList(text string) bool {
	if _, banner := firstLine(text, ""); strings.Contains(start(banner), "%MatrixMarket") { // whose line of sizes is no link
		return false
	}
	_, first := firstLine(text, listComments)
	delimiter := delimiterOf(first)
	f := listFields(nil, start(first), delimiter)
	if len(f) < 2 || len(f) > 3 || min(count(f[0]), count(f[1])) < 0 || !isNumber(f[len(f)-1]) {
		return false
	}
	if len(f) == 2 || !rcspCounts.MatchString(first) {
		return true
	}
	numbers := 0
	for number, line := range lines(text) {
		if line[0] == '%' {
			continue
		}
		fields := len(listFields(f, line, delimiter))
		numbers += fields
		if number < 100 && fields != 3 && fields != 0 {
			return false
		}
	}
	f = strings.Fields(first)
	return count(f[2]) < 1 || float64(numbers) != rcspNumbers(count(f[0]), count(f[1]), count(f[2]))
}

// readList reads an edge list without a header: two nodes on each line, and perhaps a cost.
func (n *Network) readList(text string, opts Options) error {
	structure, comments := konectStructure(text), listComments
	if opts.Format != "" && (text[0] == '%' || strings.Contains(text, "\n%")) {
		if !n.corrects("took a line that begins with % for a link") {
			structure, comments = "", "#"
		}
	}
	mostFields := 3
	if structure != "" {
		mostFields = 4 // the last is a time
	}
	// Only a file that does not say what it is must show that it is a list.
	recognised := opts.Format == "" && structure == ""

	_, first := firstLine(text, comments)
	s := &sheet{names: []string{"cost"}, cells: [][]string{nil}, notation: notation(opts.Decimal), delimiter: delimiterOf(first)}
	top := listFields(nil, first, s.delimiter)
	nodes, greatest := namer{Network: n}, 0
	n.Links = make([]Link, 0, roomFor(text, 2))
	var f []string
	for number, line := range lines(text) {
		f = listFields(f, line, s.delimiter)
		if len(f) == 0 || strings.IndexByte(comments, line[0]) >= 0 {
			continue
		}
		if len(f) != len(top) || len(f) < 2 || len(f) > mostFields || f[0] == "" || f[1] == "" || recognised && min(count(f[0]), count(f[1])) < 0 {
			return lineError(n.Name, number, "expected the numbers of two nodes, with a cost on every line or on none, not %.40q; "+
				"correct it, or add a header such as from,to,cost", line)
		}
		greatest = max(greatest, count(f[0]))
		if len(n.Links) > 0 { // the second number of the first line may be the count of links
			greatest = max(greatest, count(f[1]))
		}
		if structure == "bip" {
			f[0], f[1] = "L"+f[0], "R"+f[1]
		}
		n.Links = append(n.Links, Link{nodes.index(f[0]), nodes.index(f[1]), number})
		if len(f) > 2 {
			s.cells[0] = append(s.cells[0], f[2])
		}
	}
	if rest := len(n.Links) - 1; recognised && rest > 1 && count(top[len(top)-1]) == rest && count(top[0]) == greatest {
		return lineError(n.Name, n.Links[0].Line, "this could be a link, or the counts of nodes and links; remove it, or give --format list")
	}
	if recognised && s.delimiter == ',' && len(top) == 3 && counting(top, "", 0) {
		return lineError(n.Name, n.Links[0].Line, "this could be a link, or the header that pandas gives columns without names; write from,to,cost in its place, or give --format list")
	}
	if len(top) > 2 {
		n.notef("the file has no header, so each line is taken as from, to and cost")
	}
	if structure == "bip" {
		n.notef("the network is bipartite and numbers each side from 1, so its nodes are named L1, L2... and R1, R2...")
	}
	nodes.noteLookalikes()

	switch snap := strings.HasPrefix(text, "# Directed graph"); {
	case snap || structure != "":
		n.Directed = snap || structure == "asym"
		n.DirectionReason = "by the file's first line"
	default:
		n.guessDirection()
	}
	return n.addColumns(s)
}
