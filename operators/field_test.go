package operators_test

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/vicinity-evo/vicinity/operators"
)

type animal struct {
	Path     []float64
	Energy   int     `default:"3" min:"0"`
	Mood     string  `categories:"calm,bold" default:"bold"`
	TopSpeed float64 `default:"0.5" min:"0" max:"1" hidden:"true"`
	Fed      bool
	Den      []float64 `hidden:"true"`
}

var animals = operators.NewLayout[animal]()

func TestLayoutDeclaresAStruct(t *testing.T) {
	if got, want := animals.Fields().Names(), []string{"path", "energy", "mood", "top-speed", "fed", "den"}; !slices.Equal(got, want) {
		t.Errorf("the fields are %q", got)
	}
	var first animal
	animals.Decode(animals.Fields().Defaults(), &first)
	if first.Energy != 3 || first.Mood != "bold" || first.TopSpeed != 0.5 || first.Fed || len(first.Path) > 0 {
		t.Errorf("the first state is %+v", first)
	}
}

func TestStatesComeBackAndHiddenFieldsDoNot(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		vector := rapid.SliceOfN(rapid.Float64Range(-9, 9), 1, 5)
		want := animal{
			vector.Draw(t, "path"), rapid.IntRange(0, 1<<30).Draw(t, "energy"), rapid.SampledFrom([]string{"calm", "bold"}).Draw(t, "mood"),
			rapid.Float64Range(0, 1).Draw(t, "speed"), rapid.Bool().Draw(t, "fed"), vector.Draw(t, "den"),
		}
		values, err := animals.Encode(&want)
		if err != nil {
			t.Fatal(err)
		}
		var got animal
		animals.Decode(values, &got)
		if !reflect.DeepEqual(got, want) {
			t.Fatalf("got %+v", got)
		}
		want.TopSpeed, want.Den = 0.5, []float64{}
		animals.Decode(animals.Fields().Shown(values), &got)
		if !reflect.DeepEqual(got, want) {
			t.Fatalf("neighbours see %+v", got)
		}
	})
}

func TestWrongValuesNameTheirField(t *testing.T) {
	for want, values := range map[string]operators.Values{
		`"path" is said to have 9 numbers`:     {9, 3, 1, 0.5, 0, 0},
		`"path" must be a finite number`:       {1, math.NaN(), 3, 1, 0.5, 0, 0},
		`"energy" must be a whole number`:      {0, 2.5, 1, 0.5, 0, 0},
		`"mood" must be one of`:                {0, 3, 2, 0.5, 0, 0},
		`"top-speed" must be from 0 to 1`:      {0, 3, 1, 7, 0, 0},
		`"den" has no value`:                   {0, 3, 1, 0.5, 0},
		`2 numbers that belong to none of the`: {0, 3, 1, 0.5, 0, 0, 4, 4},
	} {
		if err := animals.Fields().CheckValues(values); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	if _, err := animals.Encode(&animal{Mood: "cross"}); err == nil || !strings.Contains(err.Error(), `"mood" must be one of ["calm" "bold"], not "cross"`) {
		t.Errorf("got %v", err)
	}
}
