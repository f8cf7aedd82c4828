package source

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"

	"golang.org/x/text/encoding/htmlindex"
)

var xmlDeclaration = regexp.MustCompile(`^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"'>]+)["']`)

// fromDeclaredEncoding converts an XML document to UTF-8 from the encoding that it declares.
// Anything else is returned as it is, as is a document with a byte order mark, which overrules the declaration.
func fromDeclaredEncoding(data []byte) ([]byte, error) {
	match := xmlDeclaration.FindSubmatch(data)
	if match == nil || !bytes.ContainsFunc(data, func(r rune) bool { return r > '~' }) {
		return data, nil
	}
	name := strings.ToLower(string(match[1]))
	if strings.HasPrefix(name, "utf") || strings.HasSuffix(name, "ascii") {
		return data, nil // the bytes themselves tell these apart, and editors leave a stale declaration
	}
	declared, err := htmlindex.Get(name)
	if canonical, _ := htmlindex.Name(declared); err != nil || canonical == "replacement" {
		return nil, fmt.Errorf(`it declares the encoding %q, which is not known; save it as UTF-8 and declare encoding="UTF-8"`, match[1])
	}
	return declared.NewDecoder().Bytes(data)
}
