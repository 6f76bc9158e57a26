package cli_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
)

func TestEveryCommandHasAnExample(t *testing.T) {
	if testenv.Race {
		t.Skip("most of this is starting processes")
	}
	listed := regexp.MustCompile(`(?m)^  (\w+)  +[A-Z]`)
	commands := [][]string{nil}
	for i := 0; i < len(commands); i++ {
		help := string(vicinity(t, append(commands[i], "--help")...))
		if _, examples, _ := strings.Cut(help, "Examples:\n"); !strings.Contains(examples, strings.Join(append([]string{"vicinity"}, commands[i]...), " ")) {
			t.Errorf("%q has no example", commands[i])
		}
		for _, match := range listed.FindAllStringSubmatch(help, -1) {
			if match[1] != "help" && !slices.Contains(commands[i], "completion") {
				commands = append(commands, append(slices.Clip(commands[i]), match[1]))
			}
		}
	}
	if len(commands) < 18 {
		t.Errorf("only %q were found", commands)
	}
}
