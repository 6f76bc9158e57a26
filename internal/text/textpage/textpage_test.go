package textpage

import (
	"strconv"
	"strings"
	"testing"
)

func TestTableShortensOnlyWhatIsLong(t *testing.T) {
	var many []string
	for i := range 200 {
		many = append(many, strconv.Itoa(i))
	}
	var p Page
	p.Table("", []Row{
		{Cells: []string{"a"}, Path: many[:3]},
		{Cells: []string{"b"}, Path: many},
		{Cells: []string{"c"}, Words: many[:3]},
		{Cells: []string{"d"}, Words: many},
	})
	want := []string{
		"  a  0 → 1 → 2",
		"  b  0 → 1 → 2 → 3 → 4 → 5 → 6 → 7 → 8 → 9 → 10 → 11 → 12 → 13 → 14 → 15 → 16",
		"     → … → 198 → 199 (200 nodes in all)",
		"  c  0 1 2",
		"  d  0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 …",
	}
	if got, want := p.String(), strings.Join(want, "\n")+"\n"; got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}
