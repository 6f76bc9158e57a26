package network

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// readers holds that of each format, by its name.
var readers = map[string]func(n *Network, text string, opts Options) error{
	"csv": (*Network).readCSV, "list": (*Network).readList, "matrix": (*Network).readMatrix,
	"tntp": (*Network).readTNTP, "dimacs": (*Network).readDIMACS, "rcsp": (*Network).readRCSP,
	"sndlib": (*Network).readSNDlib, "sndlib-xml": (*Network).readSNDlibXML,
	"graphml": (*Network).readGraphML, "gml": (*Network).readGML, "json": (*Network).readJSON,
	"geojson": (*Network).readGeoJSON,
}

// Formats lists the names of the formats: an edge list with a header (csv) or of bare numbers (list),
// an adjacency matrix, TNTP, DIMACS, OR-Library RCSP, SNDlib native and XML, GraphML, GML,
// NetworkX's node-link JSON, and GeoJSON.
func Formats() []string { return slices.Sorted(maps.Keys(readers)) }

// ReadFile is [Read] for the file at path.
func ReadFile(path string, opts Options) (*Network, error) {
	n := &Network{Name: path}
	text, err := n.readFile(opts.Encoding)
	if err != nil {
		return nil, err
	}
	return n.parse(text, opts)
}

// Read reads a network in any of the [Formats], which may be compressed with gzip. The content
// decides which, or failing that the extension of name.
func Read(name string, r io.Reader, opts Options) (*Network, error) {
	n := &Network{Name: name}
	text, err := n.readText(r, opts.Encoding)
	if err != nil {
		return nil, err
	}
	return n.parse(text, opts)
}

func (n *Network) parse(text string, opts Options) (*Network, error) {
	if err := opts.check(); err != nil {
		return nil, err
	}
	n.firstRules = opts.Reading == firstReading
	n.remedies, _ = parseRemedies(opts.Missing) // which check has tried
	text = norm.NFC.String(text)
	if isBlank(text) {
		return nil, fmt.Errorf("%s: the file is empty", n.Name)
	}
	n.Format = opts.Format
	if n.Format == "" {
		if opts.FromColumn == "" && isNodeFile(text) {
			return nil, fmt.Errorf("%s: the file lists nodes and no links; give the network's file, and this one with --nodes", n.Name)
		}
		n.Format = recognise(n.Name, text, opts)
		if n.Format == "matrix" && hasEdgeHeader(text) {
			if n.corrects("took a list of links for a matrix") {
				n.Format = "csv"
			}
		}
	}
	if opts.DirectionColumn+opts.DirectionCodes != "" && n.Format != "csv" && n.Format != "geojson" && !n.hasAttributes() {
		return nil, fmt.Errorf("--direction-column: %s is read as %s, which has no such column; give --directed or --undirected", n.Name, n.Format)
	}
	if err := readers[n.Format](n, text, opts); err != nil {
		return nil, err
	}
	switch {
	case len(n.Links) == 0:
		return nil, fmt.Errorf("%s: the file has no links", n.Name)
	case len(n.Links) > maxLinks:
		return nil, fmt.Errorf("%s: %w", n.Name, errTooManyLinks)
	case opts.Direction != "":
		n.Directed, n.DirectionReason = opts.Direction == Directed, "as asked"
		n.DirectionGuessed = false
	}
	n.addLengths(opts)
	if err := n.checkRemedies(); err != nil {
		return nil, err
	}
	return n, nil
}

// hasAttributes reports whether the format is one of those that NetworkX and Gephi write.
func (n *Network) hasAttributes() bool {
	return n.Format == "graphml" || n.Format == "gml" || n.Format == "json"
}

// recognise returns the format of a text that is not empty.
func recognise(name, text string, opts Options) string {
	_, statement := firstLine(text, "~c#") // the comments of TNTP, DIMACS and SNDlib
	_, first := firstLine(text, "")
	statement = start(statement)
	switch {
	case tntpTag.MatchString(statement):
		return "tntp"
	case xmlStart.MatchString(start(first)) && xmlRoot(text) == "network":
		return "sndlib-xml"
	case xmlStart.MatchString(start(first)):
		return "graphml"
	case first[0] == '{' && isGeoJSON(text):
		return "geojson"
	case first[0] == '{':
		return "json"
	case gmlStart.MatchString(start(text)):
		return "gml"
	case dimacsProblem.MatchString(statement):
		return "dimacs"
	case sndlibStart.MatchString(statement):
		return "sndlib"
	case opts.FromColumn+opts.ToColumn != "":
		return "csv"
	case konectStructure(text) != "":
		return "list"
	case isMatrix(text):
		return "matrix"
	case isList(text):
		return "list"
	case rcspCounts.MatchString(start(first)):
		return "rcsp"
	}
	return cmp.Or(map[string]string{
		".gr": "dimacs", ".min": "dimacs", ".max": "dimacs", ".tntp": "tntp", ".graphml": "graphml", ".gml": "gml", ".json": "json",
		".geojson": "geojson",
	}[filepath.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz"))], "csv")
}

func (n *Network) notef(format string, args ...any) {
	n.Notes = append(n.Notes, fmt.Sprintf(format, args...))
}
