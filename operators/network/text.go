package network

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
)

// decode returns a file's text as UTF-8, with "\n" at the ends of lines.
func (n *Network) decode(data []byte, label string) (string, error) {
	var enc encoding.Encoding
	switch {
	case bytes.HasPrefix(data, []byte("\xef\xbb\xbf")):
		enc = unicode.UTF8BOM
	case bytes.HasPrefix(data, []byte("\xff\xfe")), bytes.HasPrefix(data, []byte("\xfe\xff")):
		enc = unicode.UTF16(unicode.LittleEndian, unicode.ExpectBOM)
	case label != "":
		var err error
		if enc, err = htmlindex.Get(label); err != nil {
			return "", fmt.Errorf("--encoding: unknown encoding %q; use a name such as utf-8, utf-16le, windows-1252 or shift_jis", label)
		}
	case len(data) >= 4 && data[0] != 0 && data[1] == 0 && data[3] == 0:
		enc = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case len(data) >= 4 && data[0] == 0 && data[1] != 0 && data[2] == 0:
		enc = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case !utf8.Valid(data):
		enc = charmap.Windows1252
		n.Notes = append(n.Notes, "the file is not UTF-8 and was read as windows-1252; if names look wrong, give --encoding")
	}
	if enc != nil {
		var err error
		if data, err = enc.NewDecoder().Bytes(data); err != nil {
			return "", fmt.Errorf("%s: %w; give its encoding with --encoding", n.Name, err)
		}
	}
	if bytes.IndexByte(data, 0) >= 0 {
		return "", fmt.Errorf("%s: the file is not text; decompress it, or save a spreadsheet as CSV", n.Name)
	}
	text := strings.TrimSuffix(string(data), "\x1a") // the end-of-file mark of DOS
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n"), nil
}
