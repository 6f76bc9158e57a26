package network

import (
	"errors"
	"fmt"
	"strings"
	"testing"
)

func TestParsePoints(t *testing.T) {
	for text, want := range map[string]string{
		"name,x,y\na,0,1\nb,2,3\n":                     `"a" {0 1} "b" {2 3}`,
		"Town;Latitude;Longitude\nA;1,5;2,25\nB;3;4\n": `"A" {2.25 1.5} "B" {4 3} degrees`,
		"x y\n0 1\n2 3\n":                              `"1" {0 1} "2" {2 3}`,
		"0.5,1\n2,3\n4,5\n":                            `"1" {0.5 1} "2" {2 3} "3" {4 5}`,
		"7 0 1\n8 2 3\n":                               `"7" {0 1} "8" {2 3}`,
		"CityId,X,Y\n0,4,5\n7,2,3\n":                   `"0" {4 5} "7" {2 3}`,
		",x,y\n0,4,5\n1,2,3\n":                         `"0" {4 5} "1" {2 3}`,
		"x,y,z\n0,4,5\n1,0,3\n2,6,0\n":                 `"1" {0 4} "2" {1 0} "3" {2 6}`,
		"0,1\n4,5\n2,3\n":                              "f:1: this could be a point, or the header",
		"1.5 4 5\n2.5 2 3\n":                           "f:1: 1.5 is no name of a point",
		"name,x,y\nElm,0,1\nElm,2,3\n":                 `"1" (Elm) {0 1} "2" (Elm) {2 3}`,
		"name,x,y\na,0,1\nb,,\n":                       `f:3: the point "b" has no coordinates`,
		"name,x,y\na,0,1\nb,2,north\n":                 `f:3: the point "b" has the x "2" and the y "north"`,
		"from,to,x,y\na,b,0,1\n":                       "other",
		"1 2 5\n1 3 4\n2 3 1\n3 4 1\n":                 "other",
		"0,1,2\n1,0,3\n2,3,0\n":                        "other",
		",x,y,z\nx,0,1,2\ny,1,0,3\nz,2,3,0\n":          "other",
		`{"type":"FeatureCollection","features":[{"geometry":{"coordinates":[1,2]}}]}`: `"1" {1 2} degrees`,
	} {
		n, err := ParsePoints("f", text, Options{})
		var got string
		switch {
		case errors.Is(err, ErrNotPoints):
			got = "other"
		case err != nil:
			got = err.Error()[:min(len(want), len(err.Error()))]
		default:
			for _, node := range n.Nodes {
				got += fmt.Sprintf("%s %v ", node, *node.At)
			}
			got = strings.TrimSpace(got + map[bool]string{true: "degrees"}[n.Degrees])
		}
		if got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}
