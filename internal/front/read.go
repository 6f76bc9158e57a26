package front

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/vicinity-evo/vicinity/internal/system/disk"
	"github.com/vicinity-evo/vicinity/internal/text/suggest"
)

// Read returns the points in a file, which has a line for each. Its columns are the objectives in order, unless its first
// line names them. They are parted by commas or spaces, or else by semicolons or tabs, between which a comma is a decimal mark.
func Read(path string, objectives []string) (points [][]float64, err error) {
	text, err := disk.ReadText(path)
	if err != nil {
		return nil, err
	}
	var columns []int // of the objectives
	width := len(objectives)
	for i, line := range strings.Split(text, "\n") {
		fields := split(line)
		if len(fields) == 0 {
			continue
		}
		if columns == nil {
			var named bool
			columns, named, err = findColumns(fields, objectives)
			if err != nil {
				return nil, fmt.Errorf("%s:%d: %w", path, i+1, err)
			}
			if named {
				width = len(fields)
				continue
			}
		}
		point, err := parsePoint(fields, columns, width)
		if err != nil {
			return nil, fmt.Errorf("%s:%d: %w", path, i+1, err)
		}
		points = append(points, point)
	}
	if len(points) == 0 {
		return nil, fmt.Errorf("%s has no point; give one on each line", path)
	}
	return points, nil
}

// split returns no fields for an empty line or a comment.
func split(line string) []string {
	var fields []string
	switch text := strings.Trim(line, " \t;,"); {
	case text == "" || text == "#" || strings.HasPrefix(text, "# "): // and not a spreadsheet's #N/A
		return nil
	case strings.Contains(line, ";"):
		fields = strings.Split(strings.ReplaceAll(line, ",", "."), ";")
	case strings.Contains(text, "\t"):
		fields = strings.Split(strings.ReplaceAll(line, ",", "."), "\t")
	case strings.Contains(line, ","):
		fields = strings.Split(line, ",")
	default:
		fields = strings.Fields(line)
	}
	for i, field := range fields {
		fields[i] = strings.Trim(field, " \t\"")
	}
	for len(fields) > 0 && fields[len(fields)-1] == "" {
		fields = fields[:len(fields)-1]
	}
	return fields
}

// findColumns returns those of the objectives, and whether a file's first line is their names.
func findColumns(first, objectives []string) (columns []int, named bool, err error) {
	named = !slices.ContainsFunc(first, func(field string) bool {
		_, err := strconv.ParseFloat(field, 64)
		return err == nil
	})
	for k, name := range objectives {
		if named {
			k = slices.IndexFunc(first, func(field string) bool { return strings.EqualFold(field, name) })
		}
		if k < 0 {
			return nil, true, fmt.Errorf("no column is named %q, only %.80s; name one so, or remove the line", name, suggest.Quoted(first))
		}
		columns = append(columns, k)
	}
	return columns, named, nil
}

func parsePoint(fields []string, columns []int, width int) ([]float64, error) {
	if len(fields) > width || len(fields) <= slices.Max(columns) {
		return nil, fmt.Errorf("the line has %d values; give %d", len(fields), width)
	}
	point := make([]float64, len(columns))
	for k, column := range columns {
		v, err := strconv.ParseFloat(fields[column], 64)
		if err != nil || math.IsNaN(v) || math.IsInf(v, 0) {
			return nil, fmt.Errorf("%.40q is no finite number; give one", fields[column])
		}
		point[k] = v
	}
	return point, nil
}
