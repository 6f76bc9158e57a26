package wire

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"testing"

	"google.golang.org/protobuf/proto"

	"github.com/vicinity-evo/vicinity/operators"
)

// FuzzBatches checks that any bytes are read as protobuf reads them, and that what was read is written so that protobuf reads it back.
func FuzzBatches(f *testing.F) {
	genomes := []operators.Genome{{Ints: []int32{-1, 2}}, {Reals: make([]float64, 40)}, {}}
	scores := []operators.Score{operators.Cost(1, 2), {{Objectives: []float64{3}, Violation: 4}, {}}}
	for _, b := range []batch{
		&Calls{Session: 300, Calls: []operators.Call{{Operator: 2, Parents: genomes, Seed: 1 << 63, Score: true}, {Echo: true}}},
		&Calls{Shortcuts: true, Calls: []operators.Call{{Parents: genomes, Then: &operators.Call{Operator: 1, Then: &operators.Call{Seed: 7}}}, {Parents: genomes[1:]}}},
		&Calls{Shortcuts: true, Calls: []operators.Call{{Parents: genomes}, {Pool: &operators.Pool{Count: 2}}, {Parents: genomes[1:]}}},
		&Replies{{Genomes: genomes, Scores: scores, Then: &operators.Reply{Scores: scores}}, {}},
		&Replies{{Genomes: genomes, Err: errors.New("no")}, {Text: "x", Parents: genomes, Then: &operators.Reply{Err: errors.New("no")}}},
	} {
		data := written(b)
		f.Add(data)
		f.Add(data[:len(data)-1])
	}
	f.Add([]byte{tagReply, 7, tagGenome, 5, 1<<3 | 5, 1, 0, 0, 0}) // a gene that is not packed

	f.Fuzz(func(t *testing.T, data []byte) {
		compare(t, data, func(data []byte) (batch, error) {
			var m DoRequest
			err := proto.Unmarshal(data, &m)
			if m.Scenes != nil || bytes.IndexByte(data, tagScenes) >= 0 && err != nil {
				t.Skip("scenes are read only as a host writes them")
			}
			err = cmp.Or(err, m.resolve())
			return &Calls{Session: m.Session, Calls: Map(m.Calls, (*Call).value)}, err
		}, &Calls{Shortcuts: true})
		compare(t, data, func(data []byte) (batch, error) {
			var m DoResponse
			err := proto.Unmarshal(data, &m)
			if m.Outcomes != nil {
				t.Skip("protobuf itself reads outcomes")
			}
			return new(Replies(Map(m.Replies, (*Reply).value))), err
		}, new(Replies))
	})
}

func written(b batch) []byte {
	var w writer
	b.write(&w)
	return w.data
}

// text words a batch as protobuf's messages, which unlike pointers can be compared.
func text(b batch) string {
	if replies, ok := b.(*Replies); ok {
		return fmt.Sprint(Map(*replies, fromReply))
	}
	s := fmt.Sprint(b.(*Calls).Session)
	for _, call := range b.(*Calls).Calls {
		for c := &call; c != nil; c = c.Then {
			s += fmt.Sprint(fromCall(*c), ", then ")
		}
		s += "nothing; "
	}
	return s
}

func compare(t *testing.T, data []byte, oracle func([]byte) (batch, error), got batch) {
	want, wantErr := oracle(data)
	if err := got.parse(data); (err == nil) != (wantErr == nil) || err == nil && text(got) != text(want) {
		t.Fatalf("read %s, %v; want %s, %v", text(got), err, text(want), wantErr)
	}
	if wantErr != nil {
		return
	}
	if back, err := oracle(written(got)); err != nil || text(back) != text(want) {
		t.Fatalf("wrote %s as %s, %v", text(want), text(back), err)
	}
}

func TestEachParentIsSentOnce(t *testing.T) {
	a, b := operators.Genome{Reals: make([]float64, 100)}, operators.Genome{Reals: slices.Repeat([]float64{1}, 100)}
	calls := &Calls{Calls: slices.Repeat([]operators.Call{{Parents: []operators.Genome{a, b, a}}}, 10)}
	plain := written(calls)
	calls.Shortcuts = true
	short := written(calls)
	var read Calls
	if err := read.parse(short); err != nil || text(&read) != text(calls) {
		t.Errorf("read %s, %v", text(&read), err)
	}
	if len(plain) < 30*800 || len(short) > 3*800 {
		t.Errorf("30 parents of 800 bytes take %d, and %d with shortcuts", len(plain), len(short))
	}
}

func TestScenesAreProtobufsColumns(t *testing.T) {
	calls := []operators.Call{
		{Operator: 1, Seed: 1 << 63, Scene: &operators.Scene{Part: operators.PartFresh, Generation: 1 << 30, Cells: []int{7, 3}, States: []float64{0.5, -1}, Check: true}},
		{Operator: 1, Scene: &operators.Scene{Cells: []int{}, States: []float64{2}, Check: true}},
	}
	want := &DoRequest{Session: 4, Scenes: &Scenes{
		Operator: 1, Parts: []int32{-2, 0}, Generations: []int64{1 << 30, 0}, Seeds: []uint64{1 << 63, 0}, Check: true,
		CellCounts: []int32{2, 0}, Cells: []int32{7, 3}, Lengths: []int32{2, 1}, States: []float64{0.5, -1, 2},
	}}
	var got DoRequest
	if err := proto.Unmarshal(written(&Calls{Session: 4, Calls: calls}), &got); err != nil || !proto.Equal(&got, want) {
		t.Errorf("wrote %v, %v", &got, err)
	}
	var read Calls
	data, _ := proto.Marshal(want)
	if err := read.parse(data); err != nil || !reflect.DeepEqual(read.Calls, calls) {
		t.Errorf("read %v, %v", read.Calls, err)
	}
	want.Scenes.Lengths[1]++
	if data, _ = proto.Marshal(want); !errors.Is(read.parse(data), errColumns) {
		t.Error("columns that do not fit are read")
	}
}
