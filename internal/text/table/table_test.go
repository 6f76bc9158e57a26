package table

import (
	"math"
	"strings"
	"testing"
)

func TestTextStaysText(t *testing.T) {
	table := Table{Caption: "50% of <b>", Header: []string{"node", "value"}}
	table.Add("=1+1", -0.1-0.2)
	table.Add("<script>", math.NaN())
	table.Add("[a|b]\n\\input{x_1}", math.Inf(1))

	var csv strings.Builder
	if err := table.WriteCSV(&csv); err != nil {
		t.Fatal(err)
	}
	for got, want := range map[string]string{
		csv.String(): "node,value\n'=1+1,-0.3\n<script>,\n\"[a|b]\n\\input{x_1}\",inf\n",
		table.Markdown(): `50% of &lt;b>

| node | value |
|---|--:|
| =1+1 | -0.3 |
| &lt;script> |  |
| \[a\|b] \\input{x\_1} | inf |
`,
	} {
		if got != want {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	}
}
