package operators

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"unsafe"
)

// A Layout converts between a struct and the [Values] of the fields that the struct declares.
//
// A field of the struct is a float64, an int, a bool, a []float64, or a string that lists its
// categories. It has the tags of a parameter (see [MutationOf]), and may be hidden:
//
//	type State struct {
//		Scale    float64   `default:"0.5" min:"0" max:"1" doc:"how far a step goes"`
//		Mood     string    `categories:"calm,bold" default:"bold" colours:"#56b4e9,#d55e00"`
//		Velocity []float64 `hidden:"true"`
//	}
type Layout[T any] struct {
	fields  Fields
	members []member // by field
	fixed   bool     // no field is a vector, so each has one value
}

// NewLayout returns the layout of the struct T. One that cannot be described is a mistake in the
// program, and panics.
func NewLayout[T any]() Layout[T] {
	l := Layout[T]{fixed: true}
	for declared := range reflect.TypeFor[T]().Fields() {
		f, err := declare(declared)
		if err != nil {
			panic(fmt.Sprintf("operators: field %s: %v", declared.Name, err))
		}
		l.fields = append(l.fields, f)
		l.members = append(l.members, member{declared.Offset, declared.Type.Kind(), f.Categories})
		l.fixed = l.fixed && f.Type != FieldVector
	}
	if err := l.fields.Check(); err != nil {
		panic(fmt.Sprint("operators: ", err))
	}
	return l
}

// mostWhole bounds the whole numbers that a float64 holds exactly.
const mostWhole = 1<<53 - 1

func declare(member reflect.StructField) (Field, error) {
	f := Field{Name: hyphenated(member.Name), Doc: member.Tag.Get("doc"), Hidden: member.Tag.Get("hidden") == "true"}
	switch kind := member.Type.Kind(); {
	case !member.IsExported():
		return f, errUnexported
	case !f.Hidden && !slices.Contains([]string{"", "false"}, member.Tag.Get("hidden")):
		return f, fmt.Errorf("its hidden tag is %q; give true or false", member.Tag.Get("hidden"))
	case kind == reflect.Slice && member.Tag.Get("default") != "":
		return f, errors.New("a vector is empty at first; remove its default, and fill it when it is first needed")
	case kind == reflect.Float64:
		f.Type, f.Min, f.Max = FieldReal, -math.MaxFloat64, math.MaxFloat64
	case member.Type == reflect.TypeFor[[]float64]():
		f.Type, f.Min, f.Max = FieldVector, -math.MaxFloat64, math.MaxFloat64
	case kind == reflect.Int:
		f.Type, f.Min, f.Max = FieldWhole, -mostWhole, mostWhole
	case kind == reflect.Bool:
		f.Type, f.Max = FieldWhole, 1
	case kind == reflect.String && member.Tag.Get("categories") != "":
		return declareCategory(f, member.Tag)
	default:
		return f, fmt.Errorf("make it a float64, an int, a bool, a []float64 or a string with a categories tag, not a %s", member.Type)
	}
	err := readLimits(member.Tag, &f.Default, &f.Min, &f.Max)
	return f, err
}

func declareCategory(f Field, tag reflect.StructTag) (Field, error) {
	f.Type = FieldCategory
	f.Categories = strings.Split(tag.Get("categories"), ",")
	if colours, ok := tag.Lookup("colours"); ok {
		f.Colours = strings.Split(colours, ",")
	}
	word, ok := tag.Lookup("default")
	if !ok {
		return f, nil
	}
	i := slices.Index(f.Categories, word)
	if i < 0 {
		return f, fmt.Errorf("its default is %q, not one of %q", word, f.Categories)
	}
	f.Default = float64(i)
	return f, nil
}

// Fields returns those that the struct declares.
func (l Layout[T]) Fields() Fields { return l.fields }

// Decode sets the struct from valid values. Its vectors share their memory.
func (l Layout[T]) Decode(values Values, state *T) { l.decodeFirst(values, state) }

// decodeFirst is Decode for the first of several states. It returns the values of the others.
func (l *Layout[T]) decodeFirst(values Values, state *T) Values {
	for i := range l.members {
		m := &l.members[i]
		if m.kind != reflect.Slice {
			decodeMember(unsafe.Slice(state, 1), m, values, 0)
			values = values[1:]
			continue
		}
		end := 1 + int(values[0])
		*memberOf[[]float64](state, m) = values[1:end:end]
		values = values[end:]
	}
	return values
}

// DecodeAll is Decode for the states that follow one another in some values. It returns them in the memory of
// a list, if that has room.
func (l *Layout[T]) DecodeAll(states []T, values Values) []T {
	states = slices.Grow(states[:0], len(values)/len(l.members))
	if !l.fixed {
		for len(values) > 0 {
			states = states[:len(states)+1]
			values = l.decodeFirst(values, &states[len(states)-1])
		}
		return states
	}
	states = states[:len(values)/len(l.members)]
	for i := 0; i < len(l.members) && len(states) > 0; i++ {
		decodeMember(states, &l.members[i], values[i:], len(l.members))
	}
	return states
}

// decodeMember sets one member, which is no vector, of each state. Its values lie a stride apart.
func decodeMember[T any](states []T, m *member, values Values, stride int) {
	switch m.kind {
	case reflect.String:
		for i := range states {
			*memberOf[string](&states[i], m) = m.categories[int(values[i*stride])]
		}
	case reflect.Float64:
		for i := range states {
			*memberOf[float64](&states[i], m) = values[i*stride]
		}
	case reflect.Int:
		for i := range states {
			*memberOf[int](&states[i], m) = int(values[i*stride])
		}
	default:
		for i := range states {
			*memberOf[bool](&states[i], m) = values[i*stride] != 0
		}
	}
}

// Encode returns the values of the struct, or an error that names a field whose value is not allowed.
func (l Layout[T]) Encode(state *T) (Values, error) {
	values, err := l.Append(make(Values, 0, len(l.fields)), state)
	if err != nil {
		return nil, err
	}
	return values, l.fields.CheckValues(values)
}

// Append adds the values of the struct to others. It checks only its categories.
func (l *Layout[T]) Append(values Values, state *T) (Values, error) {
	for i := range l.members {
		var v float64
		switch m := &l.members[i]; m.kind {
		case reflect.Slice:
			vector := *memberOf[[]float64](state, m)
			values = append(values, float64(len(vector)))
			values = append(values, vector...)
			continue
		case reflect.String:
			word := *memberOf[string](state, m)
			v = float64(slices.Index(m.categories, word))
			if v < 0 {
				return nil, fmt.Errorf("the field %q must be one of %q, not %q", l.fields[i].Name, m.categories, word)
			}
		case reflect.Float64:
			v = *memberOf[float64](state, m)
		case reflect.Int:
			v = float64(*memberOf[int](state, m))
		default:
			if *memberOf[bool](state, m) {
				v = 1
			}
		}
		values = append(values, v)
	}
	return values, nil
}

// A member is where a field lies in its struct.
type member struct {
	offset     uintptr
	kind       reflect.Kind
	categories []string
}

// memberOf returns a member of a struct, whose kind must be that of M. Through package reflect, decoding
// would take a third of a simulation's time.
func memberOf[M, T any](state *T, m *member) *M {
	return (*M)(unsafe.Add(unsafe.Pointer(state), m.offset))
}
