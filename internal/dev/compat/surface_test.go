package compat

import (
	"cmp"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/vicinity-evo/vicinity/internal/cli/inspect"
	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/study"
)

var record = flag.String("record", "", "write today's surface.txt into the fixtures of this `commit`, which must be checked out")

// The surface is what scripts are written against: commands, flags, and the fields of each format.
func TestSurfaceOnlyGrows(t *testing.T) {
	eachRelease(t, func(t *testing.T, r release) {
		today := slices.Concat(
			r.flags(t),
			fields("result", "json", reflect.TypeFor[result.Result]()),
			fields("inspect", "json", reflect.TypeFor[inspect.Summary]()),
			fields("study", "json", reflect.TypeFor[study.Study]()),
			fields("config", "yaml", reflect.TypeFor[config.Config]()),
		)
		if *record == r.commit {
			check(t, os.WriteFile(filepath.Join("testdata", r.commit, "surface.txt"), []byte(strings.Join(today, "\n")+"\n"), 0o666))
			return
		}
		for line := range strings.Lines(string(r.read(t, "surface.txt"))) {
			if promise := strings.TrimSpace(line); !slices.Contains(today, promise) {
				t.Errorf("%q is gone, or has another type", promise)
			}
		}
	})
}

var (
	subcommandLine = regexp.MustCompile(`(?m)^  ([a-z]+) `)
	flagLine       = regexp.MustCompile(`(?m)^ +(?:(-\w), )?(--[a-z-]+)( \S)?`)
)

// flags lists a command, the flags in its help, and the same for each command below it.
func (r release) flags(t *testing.T, command ...string) []string {
	out, _ := r.vicinity(t, slices.Concat(command, []string{"--help"})...)
	name := strings.Join(slices.Concat([]string{"vicinity"}, command), " ")
	lines := []string{name}
	for _, match := range flagLine.FindAllStringSubmatch(section(string(out), "Flags:"), -1) {
		short, long := match[1], match[2]
		if match[3] != "" {
			long += " VALUE"
		}
		lines = append(lines, name+" "+long)
		if short != "" {
			lines = append(lines, name+" "+short)
		}
	}
	for _, match := range subcommandLine.FindAllStringSubmatch(section(string(out), "Available Commands:"), -1) {
		lines = append(lines, r.flags(t, slices.Concat(command, match[1:])...)...)
	}
	return lines
}

// section returns the lines of a help text from a heading to the next blank line.
func section(help, heading string) string {
	_, rest, _ := strings.Cut(help, "\n"+heading+"\n")
	lines, _, _ := strings.Cut(rest, "\n\n")
	return lines
}

// fields lists the path and the kind of each value that an encoding, json or yaml, writes for a type.
func fields(path, encoding string, t reflect.Type) (lines []string) {
	switch t.Kind() {
	case reflect.Pointer:
		return fields(path, encoding, t.Elem())
	case reflect.Slice:
		return fields(path+"[]", encoding, t.Elem())
	case reflect.Map:
		return fields(path+".*", encoding, t.Elem())
	case reflect.Struct:
		for f := range t.Fields() {
			name, options, _ := strings.Cut(f.Tag.Get(encoding), ",")
			switch {
			case name == "-" || !f.IsExported():
			case options == "inline" || f.Anonymous && name == "":
				lines = append(lines, fields(path, encoding, f.Type)...)
			default:
				lines = append(lines, fields(path+"."+cmp.Or(name, f.Name), encoding, f.Type)...)
			}
		}
		return lines
	}
	return []string{fmt.Sprint(path, " ", strings.TrimRight(t.Kind().String(), "0123456789"))}
}
