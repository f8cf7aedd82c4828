// Package display reads display strings, the text of the property @display("p=100,50;i=block/queue").
package display

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/module"
)

// A Tag is one part of a display string: p=100,50 has the name "p" and two arguments.
type Tag struct {
	Name string
	Args []string
}

// Tags is a parsed display string. No two have the same name.
type Tags []Tag

// Parse splits a display string. A backslash takes the next character literally.
// Of two tags with one name, the later counts.
func Parse(text string) Tags {
	var tags Tags
	for _, part := range split(text, ';') {
		name, args, _ := strings.Cut(part, "=")
		tag := Tag{Name: strings.TrimSpace(name)}
		if tag.Name == "" {
			continue
		}
		for _, arg := range split(args, ',') {
			tag.Args = append(tag.Args, escaped.ReplaceAllString(strings.TrimSpace(arg), "$1"))
		}
		tags = append(slices.DeleteFunc(tags, func(t Tag) bool { return t.Name == tag.Name }), tag)
	}
	return tags
}

var (
	escaped   = regexp.MustCompile(`(?s)\\(.)`)
	escaper   = strings.NewReplacer(`\`, `\\`, ",", `\,`, ";", `\;`)
	reference = regexp.MustCompile(`\$(\w+|\{\w+\})`)
)

// split cuts text at each separator that has no backslash before it.
func split(text string, separator byte) (parts []string) {
	start := 0
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case separator:
			parts, start = append(parts, text[start:i]), i+1
		}
	}
	return append(parts, text[start:])
}

// Of returns a component's display string. Each $name in it becomes the present value of that
// parameter of the component or of its parent. A volatile one is left empty, since reading it could draw a random number.
func Of(c *module.Component) Tags {
	property, _ := c.Type().Properties.Find("display", "")
	tags := Parse(strings.Join(property.Values(""), ","))
	for _, tag := range tags {
		for i, arg := range tag.Args {
			tag.Args[i] = reference.ReplaceAllStringFunc(arg, func(name string) string { return paramText(c, strings.Trim(name, "${}")) })
		}
	}
	return tags
}

func paramText(c *module.Component, name string) string {
	if !c.HasParam(name) && c.Parent() != nil {
		c = &c.Parent().Component
	}
	if !c.HasParam(name) || c.Param(name).Formula() != nil {
		return ""
	}
	if x, isDouble := c.Param(name).Value().(float64); isDouble {
		return strconv.FormatFloat(x, 'g', 12, 64)
	}
	return fmt.Sprint(c.Param(name).Value())
}

// Arg returns argument i of the named tag, or "".
func (tags Tags) Arg(name string, i int) string {
	for _, tag := range tags {
		if tag.Name == name && i < len(tag.Args) {
			return tag.Args[i]
		}
	}
	return ""
}

// String returns the text that Parse reads back as these tags.
func (tags Tags) String() string {
	parts := make([]string, len(tags))
	for i, tag := range tags {
		args := make([]string, len(tag.Args))
		for k, arg := range tag.Args {
			args[k] = escaper.Replace(arg)
		}
		parts[i] = tag.Name + "=" + strings.Join(args, ",")
	}
	return strings.Join(parts, ";")
}
