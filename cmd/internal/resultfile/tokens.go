package resultfile

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/kernel/textfile"
)

const maxLine = 16 << 20

// newLineScanner yields the lines of r, whatever ends them. It drops a last line
// that has no end, because its last number may have lost digits.
func newLineScanner(r io.Reader) *bufio.Scanner {
	scanner := bufio.NewScanner(r)
	scanner.Buffer(make([]byte, 16<<10), maxLine)
	scanner.Split(func(data []byte, atEOF bool) (int, []byte, error) {
		for i, c := range data {
			switch {
			case c > '\r':
			case c == '\n':
				return i + 1, data[:i], nil
			case c != '\r':
			case i+1 < len(data) && data[i+1] == '\n':
				return i + 2, data[:i], nil
			case i+1 < len(data) || atEOF:
				return i + 1, data[:i], nil
			}
		}
		return 0, nil, nil
	})
	return scanner
}

func isBlank(c byte) bool { return c == ' ' || c == '\t' }

// nextWord cuts off a token that has no quotes.
func nextWord(line []byte) (word, rest []byte) {
	start := 0
	for start < len(line) && isBlank(line[start]) {
		start++
	}
	end := start
	for end < len(line) && !isBlank(line[end]) {
		end++
	}
	return line[start:end], line[end:]
}

// split appends the tokens of a line, with quotes and escapes resolved.
func split(tokens []string, line []byte) ([]string, error) {
	for {
		word, rest := nextWord(line)
		if len(word) == 0 {
			return tokens, nil
		}
		if word[0] == '"' || bytes.IndexByte(word, '\\') >= 0 {
			var err error
			if word, rest, err = unescape(bytes.TrimLeft(line, " \t")); err != nil {
				return nil, err
			}
		}
		tokens, line = append(tokens, textfile.ToUTF8(word)), rest
	}
}

func unescape(text []byte) (token, rest []byte, err error) {
	text, quoted := bytes.CutPrefix(text, []byte{'"'})
	for i := 0; i < len(text); i++ {
		c := text[i]
		if quoted && c == '"' || !quoted && isBlank(c) {
			return token, text[i+1:], nil
		}
		if c == '\\' && i+1 < len(text) {
			var length int
			c, length = escaped(text[i+1:], quoted)
			i += length
		}
		token = append(token, c)
	}
	if quoted {
		return nil, nil, errors.New("a quoted name or value has no closing quote")
	}
	return token, nil, nil
}

// escaped returns the byte that the text after a backslash stands for, and that text's length.
func escaped(text []byte, quoted bool) (byte, int) {
	if !quoted && !isBlank(text[0]) {
		return '\\', 0 // part of a Windows path
	}
	if i := strings.IndexByte("abfnrtv", text[0]); i >= 0 {
		return "\a\b\f\n\r\t\v"[i], 1
	}
	if text[0] == 'x' && len(text) >= 3 {
		if c, err := strconv.ParseUint(string(text[1:3]), 16, 8); err == nil {
			return byte(c), 3
		}
	}
	return text[0], 1
}

// parseNumber also knows how the various C libraries print infinity and NaN.
func parseNumber[T string | []byte](token T) (float64, error) {
	x, err := strconv.ParseFloat(string(token), 64)
	if err == nil || errors.Is(err, strconv.ErrRange) {
		return x, nil
	}
	text, negative := strings.CutPrefix(strings.ToLower(string(token)), "-")
	for _, prefix := range []string{"nan", "1.#ind", "1.#qnan", "1.#snan"} {
		if strings.HasPrefix(text, prefix) {
			return math.NaN(), nil
		}
	}
	switch {
	case !strings.HasPrefix(text, "1.#inf"):
		return 0, fmt.Errorf("%.40q is not a number", string(token))
	case negative:
		return math.Inf(-1), nil
	}
	return math.Inf(1), nil
}
