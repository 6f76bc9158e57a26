package network

import (
	"encoding/csv"
	"io"
	"strconv"
	"strings"
)

// WriteCSV writes the links as an edge list that [Read] reads back. Zones and
// nodes without links are not recorded.
func (n *Network) WriteCSV(w io.Writer) error {
	row := []string{"from", "to"}
	for _, c := range n.Columns {
		row = append(row, c.Name)
	}
	out := csv.NewWriter(w)
	if err := out.Write(append(row, "directed")); err != nil {
		return err
	}
	for i, link := range n.Links {
		row = append(row[:0], n.Nodes[link.From].Name, n.Nodes[link.To].Name)
		if strings.HasPrefix(row[0], "#") {
			row[0] = " " + row[0] // which gets it quotes, so that it is not a comment
		}
		for _, c := range n.Columns {
			row = append(row, strconv.FormatFloat(c.Values[i], 'f', -1, 64))
		}
		if err := out.Write(append(row, strconv.FormatBool(n.Directed))); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}
