package wire

import (
	"errors"
	"fmt"
	"testing"

	"google.golang.org/protobuf/proto"

	"github.com/vicinity-evo/vicinity/operators"
)

// FuzzBatches checks that any bytes are read as protobuf reads them, and that what was read is written so that protobuf reads it back.
func FuzzBatches(f *testing.F) {
	genomes := []operators.Genome{{Ints: []int32{-1, 2}}, {Reals: make([]float64, 40)}, {}}
	scores := []operators.Score{operators.Cost(1, 2), {{Objectives: []float64{3}, Violation: 4}, {}}}
	for _, b := range []batch{
		&Calls{300, []operators.Call{{Operator: 2, Parents: genomes, Seed: 1 << 63, Score: true}, {Echo: true}}},
		&Replies{{Genomes: genomes, Scores: scores}, {}},
		&Replies{{Genomes: genomes, Err: errors.New("no")}, {Text: "x", Parents: genomes}},
	} {
		data, _ := b.appendTo(nil)
		f.Add(data)
		f.Add(data[:len(data)-1])
	}
	f.Add([]byte{tagReply, 7, tagGenome, 5, 1<<3 | 5, 1, 0, 0, 0}) // a gene that is not packed

	f.Fuzz(func(t *testing.T, data []byte) {
		compare(t, data, func(data []byte) (any, error) {
			var m DoRequest
			err := proto.Unmarshal(data, &m)
			for _, c := range m.Calls {
				if c.Cell != nil || c.Pool != nil {
					t.Skip("a pointer cannot be compared by its text")
				}
			}
			return &Calls{m.Session, Map(m.Calls, (*Call).value)}, err
		}, new(Calls))
		compare(t, data, func(data []byte) (any, error) {
			var m DoResponse
			err := proto.Unmarshal(data, &m)
			for _, r := range m.Replies {
				if r.Problem != nil || r.Update != nil {
					t.Skip("a pointer cannot be compared by its text")
				}
			}
			return new(Replies(Map(m.Replies, (*Reply).value))), err
		}, new(Replies))
	})
}

func compare(t *testing.T, data []byte, oracle func([]byte) (any, error), got batch) {
	want, wantErr := oracle(data)
	if err := got.parse(data); (err == nil) != (wantErr == nil) || err == nil && fmt.Sprint(got) != fmt.Sprint(want) {
		t.Fatalf("read %v, %v; want %v, %v", got, err, want, wantErr)
	}
	if wantErr != nil {
		return
	}
	written, _ := got.appendTo(nil)
	if back, err := oracle(written); err != nil || fmt.Sprint(back) != fmt.Sprint(want) {
		t.Fatalf("wrote %v as %v, %v", want, back, err)
	}
}
