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
	"golang.org/x/text/unicode/norm"
)

// decode returns a file's text as UTF-8, with accents composed and with "\n" at
// the ends of lines.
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
	case !utf8.Valid(data) && bytes.IndexByte(data, 0) < 0:
		if line, mixed := strayByte(data); mixed {
			return "", lineError(n.Name, line, "a byte here is not UTF-8, though others in the file are; correct it, or give the file's encoding with --encoding")
		}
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
		return "", fmt.Errorf("%s: the file has NUL bytes, so it is not text; decompress it, or save a spreadsheet as CSV", n.Name)
	}
	text := strings.TrimSuffix(string(norm.NFC.Bytes(data)), "\x1a") // the end-of-file mark of DOS
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n"), nil
}

// strayByte returns the line of the first byte that is not UTF-8, and whether
// such bytes are no more than the non-ASCII characters that are. In a file of
// another encoding, valid sequences are rare accidents.
func strayByte(data []byte) (line int, mixed bool) {
	valid, invalid := 0, 0
	for i := 0; i < len(data); {
		r, size := utf8.DecodeRune(data[i:])
		if size > 1 {
			valid++
		} else if r == utf8.RuneError {
			if invalid++; invalid == 1 {
				line = 1 + bytes.Count(data[:i], []byte("\n"))
			}
		}
		i += size
	}
	return line, invalid <= valid
}
