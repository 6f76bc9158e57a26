package tsp

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/vicinity-evo/vicinity/internal/text/suggest"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/operators/tsp"
)

var (
	tsplibStart = regexp.MustCompile(`(?im)\A\s*(NAME|TYPE|COMMENT|DIMENSION)\s*:|^[ \t]*(NODE_COORD|EDGE_WEIGHT)_SECTION\b`)
	tsplibKey   = regexp.MustCompile(`^([A-Za-z][A-Za-z_]*)\s*:?\s*(.*)`)
)

func isTSPLIB(text string) bool { return tsplibStart.MatchString(text[:min(len(text), 1<<14)]) }

// The keywords that are read.
const (
	typeKey         = "TYPE"
	dimensionKey    = "DIMENSION"
	weightTypeKey   = "EDGE_WEIGHT_TYPE"
	weightFormatKey = "EDGE_WEIGHT_FORMAT"

	coordinateSection = "NODE_COORD_SECTION"
	weightSection     = "EDGE_WEIGHT_SECTION"
	displaySection    = "DISPLAY_DATA_SECTION"
)

// A tsplib is a file as Reinelt's "TSPLIB 95" describes it, by keyword.
type tsplib struct {
	name    string
	entries map[string]*entry
	cities  int
}

// An entry is a keyword's value, or the lines of a section.
type entry struct {
	line  int
	value string // the first word, in capitals
	rows  []row
}

type row struct {
	line int
	text string
}

func (f *tsplib) errorf(line int, format string, args ...any) error {
	return fmt.Errorf("%s:%d: %w", f.name, line, fmt.Errorf(format, args...))
}

func parseTSPLIB(name, text string) (*network.Network, *tsp.Problem, error) {
	f := &tsplib{name: name, entries: make(map[string]*entry)}
	if err := f.split(text); err != nil {
		return nil, nil, err
	}
	metric, err := f.readHead()
	if err != nil {
		return nil, nil, err
	}
	net := &network.Network{Name: name, Format: tsplibFormat, DirectionReason: "TSPLIB's " + string(metric) + " distances"}
	var cities *tsp.Problem
	if metric == tsp.Explicit {
		cities, err = f.readExplicit(net)
	} else {
		cities, err = f.readGeometric(net, metric)
	}
	if err != nil {
		return nil, nil, err
	}
	net.Directed = !cities.Symmetric()
	if e := f.entries[typeKey]; net.Directed && e != nil && e.value == "TSP" {
		net.Notes = append(net.Notes, "the TYPE is TSP, but the matrix is not symmetric; each row is taken as the distances from its city")
	}
	return net, cities, nil
}

func (f *tsplib) split(text string) error {
	var section *entry
	number := 0
	for line := range strings.Lines(text) {
		number++
		line = strings.TrimSpace(line)
		if line == "" || line[0] == '#' {
			continue
		}
		if line[0] < 'A' && section != nil {
			section.rows = append(section.rows, row{number, line})
			continue
		}
		m := tsplibKey.FindStringSubmatch(line)
		if m == nil {
			return f.errorf(number, "expected a keyword such as %s, not %.30q; correct the line", coordinateSection, line)
		}
		key, e := strings.ToUpper(m[1]), &entry{line: number}
		switch earlier := f.entries[key]; {
		case key == "EOF":
			return nil
		case earlier != nil && key != "COMMENT":
			return f.errorf(number, "%s is also on line %d; keep one", key, earlier.line)
		case strings.HasSuffix(key, "_SECTION"):
			section = e
			if m[2] != "" {
				e.rows = append(e.rows, row{number, m[2]})
			}
		case section != nil && !strings.Contains(line, ":"):
			return f.errorf(number, "expected numbers or a keyword, not %.30q; correct the line", line)
		case m[2] != "":
			e.value = strings.ToUpper(strings.Fields(m[2] + " .")[0])
		}
		f.entries[key] = e
	}
	return nil
}

// need returns the entry of a keyword that must be there.
func (f *tsplib) need(key, example string) (*entry, error) {
	if e := f.entries[key]; e != nil {
		return e, nil
	}
	return nil, fmt.Errorf("%s: the file has no %s; check that it is whole, or add %s", f.name, key, example)
}

func (f *tsplib) readHead() (tsp.Metric, error) {
	if e := f.entries[typeKey]; e != nil && e.value != "TSP" && e.value != "ATSP" {
		return "", f.errorf(e.line, "the TYPE is %.20q; give a file of the type TSP or ATSP", e.value)
	}
	for _, key := range []string{"FIXED_EDGES_SECTION", "EDGE_DATA_SECTION"} {
		if e := f.entries[key]; e != nil {
			return "", f.errorf(e.line, "a tour cannot be bound to a %s; remove it to allow any tour", key)
		}
	}
	dimension, dimensionErr := f.need(dimensionKey, "a line such as DIMENSION: 52")
	weightType, typeErr := f.need(weightTypeKey, "a line such as EDGE_WEIGHT_TYPE: EUC_2D")
	if err := cmp.Or(dimensionErr, typeErr); err != nil {
		return "", err
	}

	metric, most := tsp.Metric(weightType.value), mostPoints
	if metric == tsp.Explicit {
		most = mostInMatrix
	}
	f.cities, _ = strconv.Atoi(dimension.value) // which is 0 for no number
	switch {
	case !slices.Contains(tsp.Metrics(), metric):
		return "", f.errorf(weightType.line, "the distances of the weight type %.20q are not known; give one of %v", metric, tsp.Metrics())
	case f.cities < 1:
		return "", f.errorf(dimension.line, "the DIMENSION is %.20q; give the number of cities", dimension.value)
	case f.cities > most:
		return "", f.errorf(dimension.line, "%w", tooMany(f.cities, most))
	}
	return metric, nil
}

func (f *tsplib) numbers(r row) (values []float64, err error) {
	for word := range strings.FieldsSeq(r.text) {
		v, err := strconv.ParseFloat(word, 64)
		if err != nil || !(math.Abs(v) <= 1e99) {
			return nil, f.errorf(r.line, "%.20q is no number that can be added up; correct it, and write decimals with a point", word)
		}
		values = append(values, v)
	}
	return values, nil
}

// readPoints returns those of a section, and their nodes.
func (f *tsplib) readPoints(e *entry, dimensions int) (points []tsp.Point, nodes []network.Node, err error) {
	lines := make(map[float64]int)
	for _, r := range e.rows {
		v, err := f.numbers(r)
		switch {
		case err != nil:
			return nil, nil, err
		case len(v) != 1+dimensions || v[0] != math.Trunc(v[0]):
			return nil, nil, f.errorf(r.line, "expected a city's number and %d coordinates, not %.40q; correct the line", dimensions, r.text)
		case lines[v[0]] > 0:
			return nil, nil, f.errorf(r.line, "city %v is also on line %d; give each its own number", v[0], lines[v[0]])
		}
		lines[v[0]] = r.line
		var at tsp.Point
		copy(at[:], v[1:])
		points = append(points, at)
		nodes = append(nodes, network.Node{Name: strconv.FormatFloat(v[0], 'f', -1, 64), At: &network.Place{X: at[0], Y: at[1]}})
	}
	if len(points) != f.cities {
		return nil, nil, f.errorf(e.line, "the section has %d cities, and the DIMENSION is %d; check that the file is whole, or correct that", len(points), f.cities)
	}
	return points, nodes, nil
}

func (f *tsplib) readGeometric(net *network.Network, metric tsp.Metric) (*tsp.Problem, error) {
	section, err := f.need(coordinateSection, "that")
	if err != nil {
		return nil, err
	}
	dimensions := 2
	if strings.HasSuffix(string(metric), "3D") || strings.HasPrefix(string(metric), "XRAY") {
		dimensions = 3
	}
	var points []tsp.Point
	if points, net.Nodes, err = f.readPoints(section, dimensions); err != nil {
		return nil, err
	}
	if metric == "GEO" {
		net.Degrees = true
		for i, at := range points {
			net.Nodes[i].At = &network.Place{X: degrees(at[1]), Y: degrees(at[0])}
		}
	}
	return tsp.FromPoints(metric, points)
}

// degrees reads DDD.MM.
func degrees(v float64) float64 {
	whole, minutes := math.Modf(v)
	return network.Round(whole + minutes/0.6)
}

// layouts say, by weight format, whether a file has the entry in a row and a column. The columns of one triangle
// are the rows of the other.
var layouts = map[string]func(row, column int) bool{
	"FULL_MATRIX":    func(int, int) bool { return true },
	"UPPER_ROW":      func(i, j int) bool { return j > i },
	"LOWER_COL":      func(i, j int) bool { return j > i },
	"LOWER_ROW":      func(i, j int) bool { return j < i },
	"UPPER_COL":      func(i, j int) bool { return j < i },
	"UPPER_DIAG_ROW": func(i, j int) bool { return j >= i },
	"LOWER_DIAG_COL": func(i, j int) bool { return j >= i },
	"LOWER_DIAG_ROW": func(i, j int) bool { return j <= i },
	"UPPER_DIAG_COL": func(i, j int) bool { return j <= i },
}

func (f *tsplib) readExplicit(net *network.Network) (*tsp.Problem, error) {
	matrix, err := f.readMatrix()
	if err != nil {
		return nil, err
	}
	for i := range f.cities {
		net.Nodes = append(net.Nodes, network.Node{Name: strconv.Itoa(i + 1)})
	}
	if e := cmp.Or(f.entries[displaySection], f.entries[coordinateSection]); e != nil {
		_, shown, err := f.readPoints(e, 2)
		if err != nil {
			net.Notes = append(net.Notes, fmt.Sprintf("the coordinates, which are only for pictures, are left out: %v", err))
		}
		for _, node := range shown {
			if number, _ := strconv.Atoi(node.Name); number >= 1 && number <= f.cities {
				net.Nodes[number-1].At = node.At
			}
		}
	}
	return tsp.FromMatrix(f.cities, matrix)
}

func (f *tsplib) readMatrix() ([]float64, error) {
	format, formatErr := f.need(weightFormatKey, "a line such as EDGE_WEIGHT_FORMAT: FULL_MATRIX")
	section, sectionErr := f.need(weightSection, "that")
	if err := errors.Join(formatErr, sectionErr); err != nil {
		return nil, err
	}
	has := layouts[format.value]
	if has == nil {
		return nil, suggest.Unknown(fmt.Sprintf("%s:%d", f.name, format.line), "weight format", format.value, slices.Sorted(maps.Keys(layouts)))
	}
	var weights []float64
	for _, r := range section.rows {
		values, err := f.numbers(r)
		if err != nil {
			return nil, err
		}
		weights = append(weights, values...)
	}

	n, taken := f.cities, 0
	matrix := make([]float64, n*n)
	for at := range matrix {
		i, j := at/n, at%n
		if !has(i, j) {
			continue
		}
		taken++
		if taken > len(weights) {
			continue
		}
		matrix[at] = weights[taken-1]
		if !has(j, i) {
			matrix[j*n+i] = matrix[at]
		}
	}
	if taken != len(weights) {
		return nil, f.errorf(section.line, "the section has %d weights, and a %s of %d cities has %d; check that the file is whole, or correct its head",
			len(weights), format.value, n, taken)
	}
	return matrix, nil
}
