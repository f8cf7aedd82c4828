package config

import (
	"fmt"
	"strings"
)

// A condition is a boolean expression on variables: a constraint, or a filter that selects runs.
type condition struct {
	template      template
	mayBeUnquoted func(name string) bool // whether a variable's values may be strings without quotes
	answers       map[string]bool        // by the text after replacing
	operands      map[string]string      // by a variable's value
}

func newCondition(text string, mayBeUnquoted func(name string) bool) *condition {
	return &condition{template: parseDollarNames(doubleEquals(text)), mayBeUnquoted: mayBeUnquoted, answers: map[string]bool{}, operands: map[string]string{}}
}

// doubleEquals turns each lone = outside strings into ==.
func doubleEquals(text string) string {
	var out strings.Builder
	for i := 0; i < len(text); i++ {
		if text[i] == '"' {
			end := stringEnd(text, i)
			if end < 0 {
				end = len(text)
			}
			out.WriteString(text[i:end])
			i = end - 1
			continue
		}
		out.WriteByte(text[i])
		joinsLast := i > 0 && strings.IndexByte("<>=!", text[i-1]) >= 0
		joinsNext := i+1 < len(text) && strings.IndexByte("=~", text[i+1]) >= 0
		if text[i] == '=' && !joinsLast && !joinsNext {
			out.WriteByte('=')
		}
	}
	return out.String()
}

func (c *condition) holds(value func(name string) string) (bool, error) {
	var out strings.Builder
	inString := false
	for _, p := range c.template {
		out.WriteString(p.text)
		inString = inString != ((strings.Count(p.text, `"`)-strings.Count(p.text, `\"`))%2 == 1)
		if p.variable != "" && (inString || !c.mayBeUnquoted(p.variable)) {
			out.WriteString(value(p.variable))
		} else if p.variable != "" {
			out.WriteString(c.operand(value(p.variable)))
		}
	}
	text := out.String()
	answer, ok := c.answers[text]
	if !ok {
		var err error
		if answer, err = evalBool(text); err != nil {
			return false, fmt.Errorf("cannot evaluate %s: %s", text, messageOf(err))
		}
		c.answers[text] = answer
	}
	return answer, nil
}

// operand puts quotes round a value that means nothing without them, such as a TOML string.
func (c *condition) operand(value string) string {
	text, ok := c.operands[value]
	if !ok {
		text = value
		if !isConstant(value) {
			text = quote(value)
		}
		c.operands[value] = text
	}
	return text
}
