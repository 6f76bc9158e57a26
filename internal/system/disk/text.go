package disk

import (
	"errors"
	"strings"

	"github.com/vicinity-evo/vicinity/operators/network"
)

// ReadText is [network.ReadText] for a file to which --encoding does not apply.
func ReadText(path string) (string, error) {
	const advice = "give the file's encoding with --encoding"
	text, _, err := network.ReadText(path, "")
	if err != nil && strings.Contains(err.Error(), advice) {
		err = errors.New(strings.Replace(err.Error(), advice, "save the file as UTF-8", 1))
	}
	return text, err
}
