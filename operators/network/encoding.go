package network

import (
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

var (
	xmlEncoding = regexp.MustCompile(`^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.:-]+)`)
	lineEnds    = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")
)

// decode returns a file's text as UTF-8, with "\n" at the ends of lines.
func (n *Network) decode(data, label string) (string, error) {
	enc, err := n.findEncoding(data, label)
	if err != nil {
		return "", err
	}
	if enc != nil {
		if data, err = enc.NewDecoder().String(data); err != nil {
			return "", fmt.Errorf("%s: %w; give its encoding with --encoding", n.Name, err)
		}
	}
	if strings.IndexByte(data, 0) >= 0 {
		return "", fmt.Errorf("%s: the file has NUL bytes, so it is not text; unpack it, or save a spreadsheet as CSV", n.Name)
	}
	data = strings.TrimSuffix(strings.TrimLeft(data, "\ufeff"), "\x1a") // the end-of-file mark of DOS
	if strings.IndexByte(data, '\r') < 0 {
		return data, nil
	}
	var b strings.Builder
	b.Grow(len(data))
	_, err = lineEnds.WriteString(&b, data)
	return b.String(), err
}

// findEncoding returns nil for UTF-8.
func (n *Network) findEncoding(data, label string) (encoding.Encoding, error) {
	begins := func(mark string) bool { return strings.HasPrefix(data, mark) }
	switch {
	case begins("\xff\xfe\x00\x00"), begins("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.ExpectBOM), nil
	case begins("\xff\xfe"), begins("\xfe\xff"):
		return unicode.UTF16(unicode.LittleEndian, unicode.ExpectBOM), nil
	case label != "" && !begins("\ufeff"):
		enc, err := htmlindex.Get(label)
		if err != nil {
			return nil, fmt.Errorf("--encoding: unknown encoding %q; use a name such as utf-8, utf-16le, windows-1252 or shift_jis", label)
		}
		if enc != unicode.UTF8 {
			return enc, nil
		}
	case len(data) >= 4 && data[0] != 0 && data[1] == 0 && data[3] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), nil
	case len(data) >= 4 && data[0] == 0 && data[1] != 0 && data[2] == 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), nil
	}
	// An editor that saves XML as UTF-8 leaves its declaration as it was.
	if utf8.ValidString(data) || strings.IndexByte(data, 0) >= 0 {
		return nil, nil
	}
	line, mixed := strayByte(data)
	if mixed || label != "" || begins("\ufeff") {
		return nil, lineError(n.Name, line, "a byte here is not UTF-8, though the file otherwise is; correct it, or give the file's encoding with --encoding")
	}
	if declared := xmlEncoding.FindStringSubmatch(start(data)); declared != nil && !strings.HasPrefix(strings.ToLower(declared[1]), "utf") {
		if enc, err := htmlindex.Get(declared[1]); err == nil {
			return enc, nil
		}
	}
	n.notef("the file is not UTF-8 and was read as windows-1252; if names look wrong, give --encoding")
	return charmap.Windows1252, nil
}

// strayByte returns the line of the first byte that is not UTF-8, and whether
// such bytes are no more than the non-ASCII characters that are. In a file of
// another encoding, valid sequences are rare accidents.
func strayByte(data string) (line int, mixed bool) {
	valid, invalid := 0, 0
	for i := 0; i < len(data); {
		r, size := utf8.DecodeRuneInString(data[i:])
		if size > 1 {
			valid++
		} else if r == utf8.RuneError {
			invalid++
			if invalid == 1 {
				line = 1 + strings.Count(data[:i], "\n")
			}
		}
		i += size
	}
	return line, invalid <= valid
}
