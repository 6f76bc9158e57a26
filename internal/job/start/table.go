package start

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/vicinity-evo/vicinity/internal/text/suggest"
	"github.com/vicinity-evo/vicinity/operators"
)

// readTable reads a solution from each row. The first row names the variables, if the problem has them. Otherwise
// it may be any words, and the columns are the genes in order.
func readTable(path, text string, p operators.Problem) (genomes []operators.Genome, err error) {
	if !slices.Contains([]operators.Encoding{operators.Bits, operators.Permutation, operators.Reals}, p.Encoding) {
		return nil, fmt.Errorf("%s is a table, which cannot hold genomes of the encoding %q; give the folder of a run", path, p.Encoding)
	}
	r := csv.NewReader(strings.NewReader(text))
	r.Comma, r.FieldsPerRecord = delimiter(text), -1
	var header []string
	for {
		row, err := r.Read()
		if errors.Is(err, io.EOF) {
			return genomes, nil
		} else if err != nil {
			return nil, fmt.Errorf("%s: %w; correct its quotes", path, err)
		}
		for i := range row {
			row[i] = strings.TrimSpace(row[i])
			if pointed := strings.Replace(row[i], ",", ".", 1); r.Comma != ',' && isNumber(pointed) {
				row[i] = pointed // a decimal comma
			}
		}
		for len(row) > 0 && row[len(row)-1] == "" {
			row = row[:len(row)-1]
		}
		if len(row) == 0 {
			continue
		}
		if header == nil && genomes == nil && (len(p.Variables) > 0 || !slices.ContainsFunc(row, isNumber)) {
			header = spelledAs(p.Variables, row)
			continue
		}
		g, err := fromRow(header, row, p)
		if err == nil {
			err = p.CheckGenome(g)
		}
		if err != nil {
			line, _ := r.FieldPos(0)
			return nil, fmt.Errorf("%s:%d: %w; correct or remove the line", path, line, err)
		}
		genomes = append(genomes, g)
	}
}

// spelledAs gives each column the name of the variable that it differs from only in case, unless a column has that name.
func spelledAs(variables []operators.Variable, header []string) []string {
	for _, v := range variables {
		i := slices.IndexFunc(header, func(column string) bool {
			isOther := slices.ContainsFunc(variables, func(other operators.Variable) bool { return other.Name == column })
			return strings.EqualFold(column, v.Name) && !isOther
		})
		if i >= 0 && !slices.Contains(header, v.Name) {
			header[i] = v.Name
		}
	}
	return header
}

func delimiter(text string) rune {
	first, _, _ := strings.Cut(strings.TrimSpace(text), "\n")
	for _, mark := range ";\t," {
		if strings.ContainsRune(first, mark) {
			return mark
		}
	}
	return ','
}

func parseNumber(text string) (float64, error) {
	v, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return 0, fmt.Errorf("%.40q is no number", text)
	}
	return v, nil
}

func isNumber(text string) bool {
	_, err := parseNumber(text)
	return err == nil
}

func fromRow(header, row []string, p operators.Problem) (g operators.Genome, err error) {
	if len(p.Variables) > 0 {
		if len(row) > len(header) {
			return g, fmt.Errorf("it has %d values, and the first line %d names", len(row), len(header))
		}
		texts := make(map[string]string)
		for i, text := range row {
			if _, taken := texts[header[i]]; taken && header[i] != "" {
				return g, fmt.Errorf("two columns are named %q", header[i])
			}
			texts[header[i]] = text
		}
		return byName(texts, p)
	}
	for _, text := range row {
		v, err := parseNumber(text)
		switch {
		case err != nil:
			return g, err
		case p.Encoding == operators.Reals:
			g.Reals = append(g.Reals, v)
		case float64(int32(v)) != v:
			return g, fmt.Errorf("%s is no whole number", text)
		default:
			g.Ints = append(g.Ints, int32(v))
		}
	}
	return g, nil
}

// byName returns the genome of some variables. Any that the problem lacks, such as an objective, are left out.
func byName(texts map[string]string, p operators.Problem) (g operators.Genome, err error) {
	for _, v := range p.Variables {
		text, given := texts[v.Name]
		if !given {
			return g, fmt.Errorf("the variable %q has no value under that name", v.Name)
		}
		gene, err := parseValue(text, v)
		if err != nil {
			return g, fmt.Errorf("for the variable %q, %w", v.Name, err)
		}
		g.Reals = append(g.Reals, gene)
	}
	return g, nil
}

func parseValue(text string, v operators.Variable) (float64, error) {
	number, err := parseNumber(text)
	if len(v.Choices) == 0 {
		return number, err
	}
	i := slices.Index(v.Choices, text)
	if i < 0 && err == nil { // a number may be written in another way
		i = slices.IndexFunc(v.Choices, func(choice string) bool {
			other, err := parseNumber(choice)
			return err == nil && other == number
		})
	}
	if i < 0 {
		return 0, fmt.Errorf("%.40q is not one of %s", text, suggest.Quoted(v.Choices))
	}
	return float64(i), nil
}
